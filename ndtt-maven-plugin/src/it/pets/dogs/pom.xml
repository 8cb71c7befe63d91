<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>it</groupId>
    <artifactId>pets</artifactId>
    <version>1</version>
  </parent>
  <artifactId>dogs</artifactId>

  <build>
    <plugins>
      <plugin>
        <groupId>dev.ndtt</groupId>
        <artifactId>ndtt-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
