<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.github.vmpowersort</groupId>
    <artifactId>vm-powersort</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>vm-powersort-operator</artifactId>
  <name>VM Powersort operator</name>
  <description>The sort and its Hadoop plug-ins: the one jar that a cluster needs.</description>

  <properties>
    <loops.directory>${project.build.directory}/generated-sources/loops</loops.directory>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.apache.hadoop</groupId>
      <artifactId>hadoop-client</artifactId>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.5.1</version>
      <scope>test</scope>
      <exclusions>
        <!-- We compile and log against the older API that Hadoop has. -->
        <exclusion>
          <groupId>org.slf4j</groupId>
          <artifactId>slf4j-api</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>com.code-intelligence</groupId>
      <artifactId>jazzer-junit</artifactId>
      <version>0.30.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.tez</groupId>
      <artifactId>tez-runtime-library</artifactId>
      <version>0.10.5</version>
      <scope>test</scope>
      <exclusions>
        <!-- Its sorters are tested on our Hadoop, and need neither a shuffle nor a web client. -->
        <exclusion>
          <groupId>org.apache.hadoop</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.asynchttpclient</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>io.netty</groupId>
          <artifactId>*</artifactId>
        </exclusion>
        <exclusion>
          <groupId>com.sun.jersey</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.2.0</version>
        <dependencies>
          <dependency>
            <groupId>org.ow2.asm</groupId>
            <artifactId>asm-commons</artifactId>
            <version>9.9.1</version>
          </dependency>
        </dependencies>
        <executions>
          <!-- One copy of the inner loops for each element type, so that the JIT profiles each alone. -->
          <execution>
            <id>copy-element-loops</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <!-- Marks are used up, so a changed build step needs fresh classes. -->
                <dependset>
                  <srcfileset dir="${project.basedir}/src/build/java"/>
                  <targetfileset dir="${project.build.outputDirectory}" includes="**/*.class"/>
                </dependset>
                <property name="package" value="io/github/vmpowersort/internal/array"/>
                <macrodef name="loops">
                  <attribute name="type"/>
                  <attribute name="kind" default=""/>
                  <sequential>
                    <copy file="${project.build.sourceDirectory}/${package}/ElementLoops@{kind}.java"
                          tofile="${loops.directory}/${package}/@{type}Loops@{kind}.java" encoding="UTF-8">
                      <filterchain>
                        <replacestring from="ElementLoops" to="@{type}Loops"/>
                      </filterchain>
                    </copy>
                  </sequential>
                </macrodef>
                <loops type="Index"/>
                <loops type="Int"/>
                <loops type="Int" kind="Branchless"/>
                <loops type="Long"/>
                <loops type="Long" kind="Branchless"/>
                <loops type="Reference"/>
                <loops type="Record"/>
                <loops type="Record" kind="Branchless"/>
              </target>
            </configuration>
          </execution>
          <!-- In the compiler's own phase, so that no command leaves the classes without it. -->
          <execution>
            <id>prepare-for-fresh-jvms</id>
            <phase>compile</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <java sourcefile="${project.basedir}/src/build/java/InliningBarriers.java"
                      classpathref="maven.plugin.classpath" fork="true" failonerror="true">
                  <arg file="${project.build.outputDirectory}"/>
                </java>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.2</version>
        <executions>
          <execution>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>${loops.directory}</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
