-- One view for each case in verify/, with one row: whether the run of that name passed, and its
-- figure. A case with several set-ups has them side by side, and tells them apart by y.
create table walks as
select name, tracks.id, person, arrived, duration, length, last.t as t_end,
       first.x as x0, first.y as y0, last.x as x1, last.y as y1
from datasets join tracks on dataset_id = datasets.id
join samples first on first.track_id = tracks.id and first.t = t_start
join samples last on last.track_id = tracks.id
    and last.t = (select max(t) from samples where track_id = tracks.id);

create view spots as select name, person, x0, y0, t, x, y from walks join samples on track_id = id;

create view steps as
select name, person, y0, t, x, (lead(x) over next - x) / (lead(t) over next - t) as along,
       (lead(y) over next - y) / (lead(t) over next - t) as across
from spots where name in ('rimea-4', 'rimea-5') window next as (partition by name, person order by t);

create view missing as
select name, count(*) - sum(arrived) as people,
       iif(min(arrived), '', printf('; %d never arrived', count(*) - sum(arrived))) as remark
from walks group by name;

create view [rimea-1] as
select seconds between 26 and 34 as passed, printf('%.1f s', seconds) as figure
from (select min(iif(x >= 40, t, null)) - min(iif(x >= 0, t, null)) as seconds
      from spots where name = 'rimea-1');

-- 10 m by 4 m, in 30 samples.
create table corridors as
select cast(y0 / 5 as integer) as corridor, count(*) / 1200.0 as density, avg(along) as speed
from steps where name = 'rimea-4' and x between 18 and 28 and t between 4.9 and 10.9 group by 1;

create view [rimea-4] as
select count(*) = 6 and min(coalesce(speed < before, 1)) as passed,
       group_concat(printf('%.2f', speed), ', ') || ' m/s at ' ||
       group_concat(printf('%.1f', density), ', ') || ' per m²' as figure
from (select *, lag(speed) over (order by corridor) as before from corridors);

-- People who stand shift their feet and make way. So someone sets out when they are last slower than
-- 0.25 m/s before they first are 1 m from their spot.
create view [rimea-5] as
select count(*) = 10 and max(miss) <= 0.5 as passed, printf('at most %.2f s off', max(miss)) as figure
from (select abs(max(t) + 0.04 - 10 * person) as miss
      from steps join (select person, min(t) as away from spots
                       where name = 'rimea-5' and pow(x - x0, 2) + pow(y - y0, 2) > 1 group by person) using (person)
      where name = 'rimea-5' and t < away and along * along + across * across < 0.25 * 0.25 group by person);

create view [rimea-6] as
select people = 0 and room > 0 as passed, printf('nearest to a wall %.2f m', room) || remark as figure
from missing, (select min(min(x, y, 12 - x, 12 - y, sqrt(pow(max(x - 10, 0), 2) + pow(max(2 - y, 0), 2)))) as room
               from spots where name = 'rimea-6')
where name = 'rimea-6';

create view [rimea-7] as
select abs(mean - 1.2) <= 0.05 and abs(deviation - 0.2) <= 0.05 as passed,
       printf('%.3f ± %.3f m/s', mean, deviation) as figure
from (select avg(speed) as mean, sqrt(avg(speed * speed) - avg(speed) * avg(speed)) as deviation
      from (select length / duration as speed from walks where name = 'rimea-7'));

create view [rimea-9] as
select people = 0 and two / four between 1.6 and 2.4 as passed,
       printf('%.0f s, then %.0f s: %.2f times', four, two, two / four) || remark as figure
from missing, (select max(iif(y0 < 25, t_end, 0)) as four, max(iif(y0 > 25, t_end, 0)) as two
               from walks where name = 'rimea-9')
where name = 'rimea-9';

create view [rimea-10] as
select used = 23 as passed, printf('%d of 23 use theirs', used) as figure
from (select sum(arrived and iif(x0 > 13.2, x1 > 19.2, y1 > 11.3)) as used from walks where name = 'rimea-10');

create view [rimea-11] as
select people = 0 and near > far and far >= 10 as passed,
       printf('%d take the nearer, %d the other', near, far) || remark as figure
from missing, (select sum(arrived and x1 < 23) as near, sum(arrived and x1 > 23) as far
               from walks where name = 'rimea-11')
where name = 'rimea-11';

create view [rimea-12-jam] as
select people = 0 and first >= 2 * second as passed,
       printf('%.1f per m² before the first, %.1f before the second', first, second) || remark as figure
from missing, (select sum(x between 8 and 10) / 4.0 / count(distinct t) as first,
                      sum(x between 23 and 25) / 4.0 / count(distinct t) as second
               from spots where name = 'rimea-12-jam' and y between 4 and 6)
where name = 'rimea-12-jam';

-- From the 10th person to the 90th.
create view [rimea-12-width] as
with passages as (
    select cast(y0 / 10 as integer) as room, min(t) as t from spots
    where name = 'rimea-12-width' and x > 9 group by person),
flows as (
    select room, (max(rank) - 10) / (max(t) - min(t)) as flow
    from (select *, row_number() over (partition by room order by t) as rank from passages)
    where rank between 10 and 90 group by room)
select count(*) = 3 and min(coalesce(flow > before, 1)) and people = 0 as passed,
       coalesce(group_concat(printf('%.2f', flow), ', '), 'no') || ' people a second' || remark as figure
from missing left join (select *, lag(flow) over (order by room) as before from flows)
where name = 'rimea-12-width';

create view [rimea-15] as
select people = 0 and corner between short and long as passed,
       printf('short %.1f s, corner %.1f s, long %.1f s', short, corner, long) || remark as figure
from missing, (select max(iif(y0 < 11 and x < 28, t, 0)) as short, max(iif(y0 between 11 and 30 and y < 32, t, 0)) as corner,
                      max(iif(y0 > 30 and x < 43.7, t, 0)) as long from spots where name = 'rimea-15')
where name = 'rimea-15';

create view [iso-6] as
select people = 0 and min(coalesce(seconds > before, 1)) as passed,
       group_concat(printf('%.0f', seconds), ', ') || ' s' || remark as figure
from missing, (select *, lag(seconds) over (order by pair) as before
               from (select cast(y0 / 12 as integer) as pair, max(t_end) as seconds from walks
                     where name = 'iso-6' and x0 < 15 group by 1))
where name = 'iso-6';

create view [iso-9] as
select people = 0 and early > 0 and late = 0 and other > 0 as passed,
       printf('%d by the near exit while open and %d after, %d by the other', early, late, other) || remark as figure
from missing, (select sum(arrived and x1 < 15 and t_end <= 20) as early, sum(arrived and x1 < 15 and t_end > 20) as late,
                      sum(arrived and x1 > 15) as other from walks where name = 'iso-9')
where name = 'iso-9';

create view [iso-14] as
select min(arrived) and max(t_end) - min(t_end) <= 10 as passed,
       printf('%.1f s from first to last', max(t_end) - min(t_end)) as figure
from walks where name = 'iso-14' and person <= 5;

-- The rate is that of people who had to queue, since only then are the servers busy.
create view [counter] as
select people = 0 and rate between 2.4 and 3.6 and jumps = 0 as passed,
       printf('%.2f people per wait; %d out of turn', rate, jumps) || remark as figure
from missing,
     (select 10 * (count(*) - 1) / (max(t_called) - min(t_called)) as rate
      from visits where dataset = 'counter' and ahead > 0),
     (select count(*) as jumps from visits a join visits b using (dataset)
      where dataset = 'counter' and a.t_came < b.t_came and a.t_called > b.t_called)
where name = 'counter';
