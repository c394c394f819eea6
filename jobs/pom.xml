<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.vmpowersort</groupId>
    <artifactId>vm-powersort</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>vm-powersort-jobs</artifactId>
  <name>VM Powersort jobs</name>
  <description>The bundled jobs and their benchmark, in one jar without Hadoop.</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.hadoop</groupId>
      <artifactId>hadoop-client</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.vmpowersort</groupId>
      <artifactId>vm-powersort-operator</artifactId>
    </dependency>
    <dependency>
      <groupId>io.github.vmpowersort</groupId>
      <artifactId>vm-powersort-io-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
  </dependencies>
</project>
