<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <groupId>com.example</groupId>
  <artifactId>football-model</artifactId>
  <version>1.0</version>

  <properties>
    <maven.compiler.source>17</maven.compiler.source>
    <maven.compiler.target>17</maven.compiler.target>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <ndtt.version>0.1.0</ndtt.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.ndtt</groupId>
      <artifactId>ndtt-runtime</artifactId>
      <version>${ndtt.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.ndtt</groupId>
        <artifactId>ndtt-maven-plugin</artifactId>
        <version>${ndtt.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>generate</goal>
              <goal>train</goal>
            </goals>
            <configuration>
              <data>src/main/data/matches.csv</data>
              <facts>
                <file>src/main/data/teams.ndtt</file>
              </facts>
              <holdout>0.2</holdout>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
