package org.fairprice.cli.internal.terminal;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Consumer;
import org.fairprice.sweep.internal.run.Progress;
import org.fairprice.sweep.internal.table.Printer;

/**
 * Results go to {@code out}; progress, summaries and errors to {@code err}.
 *
 * @param viewer a program that shows each picture, given as PNG
 */
public record Console(
    OutputStream out,
    PrintStream err,
    boolean errIsTerminal,
    Printer printer,
    Progress watcher,
    Optional<Consumer<byte[]>> viewer) {
  /** Tables go to {@code out} too, and no program watches. */
  public Console(OutputStream out, PrintStream err, boolean errIsTerminal) {
    this(out, err, errIsTerminal, Printer.to(out), Progress.SILENT, Optional.empty());
  }

  /** Java cannot tell whether standard error is a terminal, so the launcher says. */
  public static Console system() {
    return new Console(
        new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
        Boolean.getBoolean("fairprice.terminal"));
  }

  public void print(String text) throws IOException {
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }
}
