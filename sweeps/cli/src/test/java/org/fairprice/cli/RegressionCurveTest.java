package org.fairprice.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A table of coefficients, as R writes it, is a curve. Each | ends a line. */
class RegressionCurveTest {
  private static final String FIT = "calibrate --format csv --curve {}";
  private static final String FIXEST =
      "'','Estimate','Std. Error','t value'|'size2',3,1,3|'t::-2:x1',0.01,0.02,0.5|'t::0:x1',0.42,0.02,21|'t::4:x1',0.56,0.03,19|'t::8:x1',0.68,0.04,17";

  @TempDir Path dir;

  private Path file(String lines) throws IOException {
    return Files.writeString(dir.resolve("c.csv"), lines.replace('|', '\n').replace('\'', '"'));
  }

  private String plainFit() throws IOException {
    return Cli.ok(FIT, file("quarter,passthrough,se|0,0.42,0.02|4,0.56,0.03|8,0.68,0.04")).out();
  }

  @Test
  void theTermsOfFixestNameTheQuarters() throws IOException {
    Cli run = Cli.ok(FIT, file(FIXEST));
    assertThat(run.out()).isEqualTo(plainFit());
    assertThat(run.err()).contains("'t::N:x1'", "left out: 'size2', 't::-2:x1'");
  }

  @Test
  void otherTermsAreReadByFollowingTheAdvice() throws IOException {
    String expected = plainFit();
    Path lm = file(FIXEST.replace("t::", "factor(t)"));
    assertThat(Cli.run(FIT, lm).err()).contains("--rename =quarter");
    assertThat(Cli.ok(FIT + " --rename =quarter", lm).out()).isEqualTo(expected);
  }

  @Test
  void twoCurvesInOneTableAreRefused() throws IOException {
    Cli run = Cli.run(FIT, file(FIXEST + "|'t::0:z',0.1,0.1,1|'t::4:z',0.2,0.1,2"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("more than one curve: 't::N:x1', 't::N:z'");
  }
}
