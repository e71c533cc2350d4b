<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>synth</groupId>
    <artifactId>synth-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>synth-techmap</artifactId>
  <description>From an AIG and storage to a first gate network</description>
  <dependencies>
    <dependency>
      <groupId>synth</groupId>
      <artifactId>synth-passes</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>synth</groupId>
      <artifactId>synth-timing</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
