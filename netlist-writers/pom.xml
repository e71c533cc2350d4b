<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>synth</groupId>
    <artifactId>synth-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>synth-netlist-writers</artifactId>
  <description>Netlists as Verilog, VHDL and EDIF; SDF; cell models</description>
  <dependencies>
    <dependency>
      <groupId>synth</groupId>
      <artifactId>synth-rtl-ir</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>synth</groupId>
      <artifactId>synth-liberty</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>synth</groupId>
      <artifactId>synth-timing</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
