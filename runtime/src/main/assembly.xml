<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>product</id>
  <formats>
    <format>tar.gz</format>
    <format>zip</format>
  </formats>
  <!-- Modes are stated, so that the archives do not depend on the builder's umask. -->
  <fileSets>
    <fileSet>
      <directory>target/inflow</directory>
      <outputDirectory/>
      <excludes>
        <exclude>bin/inflow</exclude>
        <exclude>lib/built</exclude>
        <exclude>lib/classes-*/**</exclude>
      </excludes>
      <fileMode>644</fileMode>
      <directoryMode>755</directoryMode>
    </fileSet>
  </fileSets>
  <files>
    <file>
      <source>target/inflow/bin/inflow</source>
      <outputDirectory>bin</outputDirectory>
      <fileMode>755</fileMode>
    </file>
  </files>
</assembly>
