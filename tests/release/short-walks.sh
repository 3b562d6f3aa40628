#!/bin/sh
# Usage: short-walks.sh MODEL... Prints model,scene,person,t,x,y for where each agent is after two
# seconds, in a re-enactment and in a built-in scene. That is too short for the rounding of another
# machine's libraries to grow into another walk.
set -eu
for model; do
    for scene in few 'crossway --agents 6'; do
        # shellcheck disable=SC2086 # a scene and its options
        footfall simulate $scene --model "$model" --name walk --seed 7 --seconds 2 --threads 1 \
            --quiet >/dev/null
        sqlite3 -separator , footfall.db "
            select '$(basename "$model" .policy)', '${scene%% *}', person, max(t), round(x, 5), round(y, 5)
            from points where dataset = 'walk' group by person"
    done
done
