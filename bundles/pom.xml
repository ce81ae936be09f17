<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.inflow</groupId>
    <artifactId>inflow-parent</artifactId>
    <version>${revision}</version>
  </parent>
  <artifactId>inflow-bundles</artifactId>
  <packaging>pom</packaging>
  <description>The build that every bundle shares</description>

  <modules>
    <module>analyses</module>
    <module>api</module>
    <module>boundary-inflow</module>
    <module>boundary-relaxing</module>
    <module>boundary-transparent</module>
    <module>conduction-metal</module>
    <module>console</module>
    <module>converge</module>
    <module>deck</module>
    <module>device</module>
    <module>ejml</module>
    <module>engine</module>
    <module>export-csv</module>
    <module>export-figures</module>
    <module>export-hdf5</module>
    <module>export-json</module>
    <module>export-spice</module>
    <module>materials</module>
    <module>model-negf</module>
    <module>model-schrodinger</module>
    <module>model-wigner</module>
    <module>numerics</module>
    <module>plot</module>
    <module>poisson</module>
    <module>quadrature</module>
    <module>reproduce</module>
    <module>scattering</module>
    <module>scheme-compact</module>
    <module>scheme-magnus</module>
    <module>scheme-negf</module>
    <module>scheme-transfer</module>
    <module>scheme-wigner</module>
    <module>sdk</module>
    <module>shell</module>
    <module>slurm</module>
    <module>store</module>
    <module>tables</module>
    <module>variation</module>
    <module>sweep</module>
    <module>design</module>
    <module>workstation</module>
    <module>web</module>
  </modules>

  <dependencies>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>osgi.annotation</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>org.osgi</groupId>
      <artifactId>org.osgi.service.component.annotations</artifactId>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>biz.aQute.bnd</groupId>
        <artifactId>bnd-maven-plugin</artifactId>
        <configuration>
          <!-- A bundle's own bnd.bnd, where it has one, adds to these. -->
          <bnd><![CDATA[
            -reproducible: true
            -noextraheaders: true
            -removeheaders: Private-Package, Include-Resource
            -noimportjava: true
          ]]></bnd>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>bnd-process</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <archive>
            <addMavenDescriptor>false</addMavenDescriptor>
            <manifestFile>${project.build.outputDirectory}/META-INF/MANIFEST.MF</manifestFile>
          </archive>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
