<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.vmpowersort</groupId>
    <artifactId>vm-powersort</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>vm-powersort-mrunit</artifactId>
  <name>VM Powersort for MRUnit</name>
  <description>An MRUnit driver that sorts with the real collector. For test scope only.</description>

  <dependencies>
    <dependency>
      <groupId>io.github.vmpowersort</groupId>
      <artifactId>vm-powersort-operator</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.hadoop</groupId>
      <artifactId>hadoop-client</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.mrunit</groupId>
      <artifactId>mrunit</artifactId>
      <version>1.1.0</version>
      <classifier>hadoop2</classifier>
      <exclusions>
        <!-- MRUnit's Guava 11 would displace the one that Hadoop brings. -->
        <exclusion>
          <groupId>com.google.guava</groupId>
          <artifactId>guava</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
