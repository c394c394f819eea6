<?xml version="1.0" encoding="UTF-8"?>
<!--
  Turns on all of VM Powersort: pass it with -conf, or copy its properties into mapred-site.xml.
  PowersortJobs.enable(job) does the same in code. Tasks need the operator jar on their class path.
-->
<configuration>
  <property>
    <name>mapreduce.job.map.output.collector.class</name>
    <value>io.github.vmpowersort.hadoop.PowersortCollector</value>
    <description>Sorts each map's output stably, in place of Hadoop's buffer.</description>
  </property>
  <property>
    <name>map.sort.class</name>
    <value>io.github.vmpowersort.hadoop.PowersortSorter</value>
    <description>Sorts each spill stably, for a job that goes back to Hadoop's buffer.</description>
  </property>
  <property>
    <name>mapreduce.job.reduce.shuffle.consumer.plugin.class</name>
    <value>io.github.vmpowersort.hadoop.PowersortShuffle</value>
    <description>Gives reducers equal keys by map number, then in emit order.</description>
  </property>
  <property>
    <name>io.compression.codec.zstd.buffersize</name>
    <value>131072</value>
    <description>With a larger buffer, Hadoop's Zstandard compressor can drop bytes.</description>
  </property>
</configuration>
