readings = LOAD '$input/readings' AS (station: chararray, time: long, level: double);
stations = LOAD '$input/stations' AS (station: chararray, region: int);

joined = JOIN readings BY station, stations BY station;
located = FOREACH joined GENERATE level, region, readings::station AS station, time;

ranked = ORDER located BY level DESC, region, station, time;
STORE ranked INTO '$output/ranked';

by_region = GROUP located BY region;
totals = FOREACH by_region GENERATE group, COUNT_STAR(located), MAX(located.level);
STORE totals INTO '$output/totals';

-- Pig turns the inner ORDER into a secondary sort.
by_station = GROUP readings BY station;
latest = FOREACH by_station {
  newest_first = ORDER readings BY time DESC;
  newest = LIMIT newest_first 1;
  GENERATE FLATTEN(newest);
}
STORE latest INTO '$output/latest';
