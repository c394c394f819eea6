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

  <profiles>
    <!-- Follows docs/mrunit.md in a new project, with a local repository of its own. -->
    <profile>
      <id>slow</id>
      <properties>
        <manual.directory>${project.build.directory}/manual</manual.directory>
        <skipTests>false</skipTests>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-antrun-plugin</artifactId>
            <version>3.2.0</version>
            <executions>
              <execution>
                <id>copy-project-from-manual</id>
                <phase>pre-integration-test</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <target>
                    <macrodef name="block">
                      <attribute name="language"/>
                      <attribute name="file"/>
                      <sequential>
                        <copy file="${project.basedir}/../docs/mrunit.md"
                              tofile="${manual.directory}/project/@{file}" encoding="UTF-8">
                          <filterchain>
                            <tokenfilter>
                              <filetokenizer/>
                              <replaceregex pattern=".*?```@{language}\s+(.*?)```.*" replace="\1" flags="s"/>
                            </tokenfilter>
                          </filterchain>
                        </copy>
                      </sequential>
                    </macrodef>
                    <delete dir="${manual.directory}/project"/>
                    <block language="xml" file="pom.xml"/>
                    <block language="java" file="src/test/java/VisitsExampleTest.java"/>
                  </target>
                </configuration>
              </execution>
              <!-- Maven also reports success when it has found no test. -->
              <execution>
                <id>check-that-its-test-ran</id>
                <phase>verify</phase>
                <goals>
                  <goal>run</goal>
                </goals>
                <configuration>
                  <skip>${skipTests}</skip>
                  <target>
                    <fail message="The test in docs/mrunit.md did not run and pass; see ${manual.directory}/project/build.log">
                      <condition>
                        <not>
                          <resourcecontains
                              resource="${manual.directory}/project/target/surefire-reports/VisitsExampleTest.txt"
                              substring="Tests run: 1, Failures: 0, Errors: 0, Skipped: 0"/>
                        </not>
                      </condition>
                    </fail>
                  </target>
                </configuration>
              </execution>
            </executions>
          </plugin>
          <plugin>
            <artifactId>maven-invoker-plugin</artifactId>
            <version>3.10.1</version>
            <configuration>
              <skipInstallation>${skipTests}</skipInstallation>
              <skipInvocation>${skipTests}</skipInvocation>
              <localRepositoryPath>${manual.directory}/repository</localRepositoryPath>
              <settingsFile>src/test/invoker-settings.xml</settingsFile>
              <mergeUserSettings>true</mergeUserSettings>
              <pom>${manual.directory}/project/pom.xml</pom>
              <goals>test</goals>
              <streamLogsOnFailures>true</streamLogsOnFailures>
            </configuration>
            <executions>
              <execution>
                <goals>
                  <goal>install</goal>
                  <goal>run</goal>
                </goals>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
