<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.ndtt</groupId>
    <artifactId>ndtt-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>ndtt-maven-plugin</artifactId>
  <packaging>maven-plugin</packaging>
  <name>NDTT Maven plugin</name>
  <description>Generates model classes from rules, and trains them, at build time.</description>

  <prerequisites>
    <maven>3.8.1</maven>
  </prerequisites>

  <properties>
    <module.name>dev.ndtt.maven</module.name>
    <maven.api.version>3.8.7</maven.api.version>
    <!-- The local repository of the builds that the tests run. -->
    <test.repository>${project.build.directory}/test-repository</test.repository>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.ndtt</groupId>
      <artifactId>ndtt-compiler</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <!-- For its device functions: making kernels needs no driver. -->
      <groupId>dev.ndtt</groupId>
      <artifactId>ndtt-cuda-kernels</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
      <exclusions>
        <exclusion>
          <groupId>org.jcuda</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <!-- Tells Eclipse and VS Code which files have changed. -->
      <groupId>org.sonatype.plexus</groupId>
      <artifactId>plexus-build-api</artifactId>
      <version>0.0.7</version>
    </dependency>
    <dependency>
      <groupId>org.codehaus.plexus</groupId>
      <artifactId>plexus-utils</artifactId>
      <version>3.6.0</version>
    </dependency>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-plugin-api</artifactId>
      <version>${maven.api.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven</groupId>
      <artifactId>maven-core</artifactId>
      <version>${maven.api.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven.plugin-tools</groupId>
      <artifactId>maven-plugin-annotations</artifactId>
      <version>3.16.0</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.apache.maven.shared</groupId>
      <artifactId>maven-invoker</artifactId>
      <version>3.3.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <!-- The invoker needs a newer one than maven-core brings. -->
      <groupId>org.apache.maven.shared</groupId>
      <artifactId>maven-shared-utils</artifactId>
      <version>3.4.2</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
      </resource>
      <resource>
        <!-- Training runs with the same flags as the ndtt command. -->
        <directory>../bin</directory>
        <includes>
          <include>jvm.options</include>
        </includes>
        <targetPath>dev/ndtt/maven</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-plugin-plugin</artifactId>
        <version>3.16.0</version>
        <configuration>
          <goalPrefix>ndtt</goalPrefix>
          <helpPackageName>dev.ndtt.maven.help</helpPackageName>
          <requiredJavaVersion>17</requiredJavaVersion>
          <mojoDependencies/>
        </configuration>
        <executions>
          <execution>
            <id>help</id>
            <goals>
              <goal>helpmojo</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-invoker-plugin</artifactId>
        <version>3.10.1</version>
        <executions>
          <execution>
            <goals>
              <goal>install</goal>
            </goals>
            <configuration>
              <localRepositoryPath>${test.repository}</localRepositoryPath>
              <skipInstallation>${skipTests}</skipInstallation>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <ndtt.version>${project.version}</ndtt.version>
            <user.settings>${session.request.userSettingsFile.path}</user.settings>
            <test.repository>${test.repository}</test.repository>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
