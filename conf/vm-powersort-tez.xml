<?xml version="1.0" encoding="UTF-8"?>
<!--
  Turns on VM Powersort for Tez: copy these properties into tez-site.xml or hive-site.xml.
  The application master and the tasks need vm-powersort-tez.jar on their class path from launch.
-->
<configuration>
  <property>
    <name>tez.am.dag.scheduler.class</name>
    <value>io.github.vmpowersort.tez.PowersortScheduler</value>
    <description>Gives each sorted edge our output, and leaves the scheduling to Tez.</description>
  </property>
  <property>
    <name>tez.am.hooks</name>
    <value>io.github.vmpowersort.tez.PowersortHook</value>
    <description>Does so also where another scheduler replaces ours, as in local mode.</description>
  </property>
  <property>
    <name>tez.task.scale.memory.allocator.class</name>
    <value>io.github.vmpowersort.tez.PowersortMemoryAllocator</value>
    <description>Gives our output the memory that Tez's own would get.</description>
  </property>
</configuration>
