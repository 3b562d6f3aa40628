-- The views of laboratory.sh. Its table `parts` says which real run each simulation stands for.

create view simulations as
select id, model, seed, dataset, part,
       (select count(*) from tracks where dataset_id = datasets.id and not arrived) as stuck
from parts join datasets using (name);

create view measured as
select model, seed, dataset, part, measure, value
from simulations join evaluations on other_id = id;

-- The corridors' diagrams, pooled over runs, in bins of 0.5 people per square metre.
create view real_points as
select part, cast(density * 2 as integer) as bin, density, speed
from (select distinct dataset, part from parts where part like '%-way') join diagrams using (dataset);

create view real_bins as
select part, bin, count(*) as points, avg(density) as density, avg(speed) as speed
from real_points group by part, bin having count(*) >= 5;

create view simulated_bins as
select model, seed, part, cast(density * 2 as integer) as bin, count(*) as points,
       avg(density) as density, avg(speed) as speed
from simulations join diagram_points on dataset_id = id
where part like '%-way' group by 1, 2, 3, 4;

-- A bin that a simulation never reached counts as standing still.
create view gaps as
select model, seed, part, bin, real_bins.points, real_bins.speed as real_speed,
       coalesce(simulated_bins.speed, 0) as speed
from (select distinct model, seed, part from simulations) join real_bins using (part)
left join simulated_bins using (model, seed, part, bin);

-- A run in which nobody got through has no flow, which is an error of 100%.
create view errors as
select model, seed, measure, avg(coalesce(value, 1)) as value
from measured where part like '%-way' and measure in ('passage', 'flow') group by 1, 2, 3
union all
select model, seed, replace(part, '-', '_'), avg(abs(speed - real_speed)) from gaps group by 1, 2, 3
union all
select model, seed, 'doors', avg(coalesce(value, 1))
from measured where part = 'room' and measure = 'flow' group by 1, 2
union all
select model, seed, 'corners', avg(coalesce(value, 1))
from measured where part = 'corners' and measure = 'passage' group by 1, 2
union all
select model, seed, 'stuck', sum(stuck) from simulations group by 1, 2;

-- A model's line is drawn as far as the real crowd's.
create view picture as
select part as panel, 'real, each 2 s' as line, density, speed, -1 as place from real_points
union all
select part, 'real, mean', density, speed, 0 from real_bins
union all
select part, model, sum(own.points * own.density) / sum(own.points),
       sum(own.points * own.speed) / sum(own.points), min(first)
from simulated_bins as own join real_bins using (part, bin)
join (select model, min(id) as first from simulations group by 1) using (model)
group by part, model, bin
order by 5, 1, 3;
