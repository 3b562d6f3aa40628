#include "env/simulation/simulation.h"

#include "env/simulation/run.h"

static bool admit_newcomers(Run *run, Error *error) {
    while (entrances_next_tick(run->entrances) <= run->world.tick) {
        Entrance entrance = entrances_take(run->entrances);
        if (!run_admit(run, &entrance, error))
            return false;
    }
    return true;
}

bool simulate(const Scenario *scenario, SimulationSettings settings, TrackSink *sink,
              SimulationSummary *summary, Error *error) {
    Run run;
    bool ok = run_begin(&run, scenario, settings, sink, summary, error);
    while (ok && (run.world.agent_count > 0 || entrances_next_tick(run.entrances) < INT64_MAX)) {
        if (run.world.agent_count == 0)
            run.world.tick = entrances_next_tick(run.entrances);
        ok = run_apply_events(&run, error) && admit_newcomers(&run, error) && run_step(&run, error);
        if (ok && settings.report)
            settings.report(summary);
    }
    run_free(&run);
    return ok;
}
