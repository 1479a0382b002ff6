package org.fairprice.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The jar says whose code it holds. */
class NoticesIT {
  @Test
  void namesTheLibrariesInTheJarAndNotThoseOfSpark() throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(SparkHarness.JAR);
        Stream<Path> poms = Files.walk(jar.getPath("META-INF/maven"))) {
      // Most libraries leave their POM in META-INF/maven/GROUP/ARTIFACT.
      List<String> groups =
          poms.filter(file -> file.endsWith("pom.xml"))
              .map(file -> file.getName(2) + ":")
              .filter(group -> !group.equals("org.fairprice:"))
              .toList();
      assertThat(Files.readString(jar.getPath("META-INF/LICENSE-THIRD-PARTY.txt")))
          .contains(groups)
          .contains("Optimatika", "Eclipse Distribution License", "Apache Commons Math\nCopyright")
          .doesNotContain("org.apache.spark:", "org.apache.hadoop:", "org.jfree:");
      assertThat(Files.readString(jar.getPath("META-INF/LICENSE"))).contains("fairprice");
    }
  }
}
