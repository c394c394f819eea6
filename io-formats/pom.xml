<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.vmpowersort</groupId>
    <artifactId>vm-powersort</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>vm-powersort-io-formats</artifactId>
  <name>VM Powersort io-formats</name>
  <description>Input and output formats, key fields and total-order sampling.</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.hadoop</groupId>
      <artifactId>hadoop-client</artifactId>
    </dependency>
  </dependencies>
</project>
