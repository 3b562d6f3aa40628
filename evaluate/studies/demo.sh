#!/bin/sh
# Every stage once: from raw tracks to a report on a crowd learned from them.
. evaluate/studies/common.sh

heading "1. Ingest"
if show ingest --if-missing ped1 ped2 uc1 uc3; then
    shown=ped1 training=ped1,ped2,uc1,uc3
else
    echo
    echo "The real recordings are not available (see above), so the demo runs on 'sample'."
    echo "It is synthetic: its figures say nothing about real people."
    show ingest --if-missing sample
    shown=sample training=sample
fi

heading "2. Score the tracks' complexity"
show characterize $shown

heading "3. Rebuild the scene"
mkdir -p "$REPORT/demo"
show env $shown --picture "$REPORT/demo/scene.png"

heading "4. Train the 'natural' model from nothing"
show learn --recipe natural --name demo --data $training --replace ${STEPS:+--steps "$STEPS"}

heading "5. Simulate the scene with it, with the shipped 'lifelike', and with plain ORCA"
show simulate $shown --model demo --name $shown-demo
show simulate $shown --model lifelike --name $shown-lifelike
show simulate $shown --model orca --name $shown-orca

heading "6. Compare them with the recording (lower is closer)"
show evaluate $shown $shown-demo $shown-lifelike $shown-orca --report "$REPORT/demo"

heading "7. Fit the place, and fill it with a new crowd"
mkdir -p "$REPORT/demo/new"
show fit $shown --output "$REPORT/demo/new/place.scenario"
show env $shown-place --picture "$REPORT/demo/new/place.png"
show simulate $shown-place --model lifelike --name $shown-new
show evaluate $shown $shown-new --report "$REPORT/demo/new"
echo
echo "The report on the re-enactments is $REPORT/demo/index.html"
echo "The report on the new crowd is $REPORT/demo/new/index.html"
