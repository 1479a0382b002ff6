package org.fairprice.sweep.internal.output;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fairprice.engine.ModelParameter;
import org.fairprice.engine.Parameters;
import org.fairprice.engine.PointBatch;
import org.fairprice.engine.Reason;
import org.fairprice.engine.Status;
import org.fairprice.engine.evaluation.Evaluator;
import org.fairprice.engine.evaluation.Output;
import org.fairprice.engine.evaluation.Results;
import org.fairprice.engine.pricepath.Kernel;
import org.fairprice.sweep.internal.design.Dependence;
import org.fairprice.sweep.internal.design.Design;
import org.fairprice.sweep.internal.table.Block;
import org.fairprice.sweep.internal.table.Cells;
import org.fairprice.sweep.internal.table.Column;
import org.fairprice.sweep.internal.table.Sharing;

/**
 * Computes a sweep's table, a block at a time, for one thread. Outputs with the same dependence
 * form a group, which is evaluated once for each distinct point of the block.
 */
public final class BlockEvaluator implements BlockSource {
  private static final Status[] STATUSES = Status.values();

  /**
   * A row's verdict is the ordinal of its reason, or beyond these, of a status that it came with.
   */
  private static final Reason[] REASONS = Reason.values();

  /** The points evaluated at a time, few enough to stay in cache. */
  private static final int BATCH = 2048;

  private final Design.Cursor cursor;
  private final PointBatch points;
  private final Map<ModelParameter, Cells> parameters = new LinkedHashMap<>();
  private final List<Cells> kept = new ArrayList<>();
  private final Map<Dependence, Group> groups = new LinkedHashMap<>();
  private final Cells status = new Cells(Column.STATUS);
  private final Cells reason = new Cells(Column.REASON);
  private final Map<String, Long> reasonCounts = new TreeMap<>();
  private final List<Cells> cells = new ArrayList<>();
  private final double[] scratch = new double[BATCH];
  private byte[] rowVerdict = new byte[0];

  /** Outputs that share a layout, and the verdict on each of its slots. */
  private static final class Group {
    final Sharing sharing = new Sharing();
    final Evaluator evaluator;
    final Results results;
    final Map<Output, Cells> cells = new LinkedHashMap<>();
    byte[] verdict = new byte[0];
    boolean anyMissing;

    Group(List<Output> outputs, Kernel kernel) {
      evaluator = new Evaluator(outputs, kernel);
      results = evaluator.newResults(BATCH);
      outputs.forEach(output -> cells.put(output, new Cells(Column.of(output))));
    }
  }

  public BlockEvaluator(Design design, Parameters fixed, List<Output> outputs, Kernel kernel) {
    this(design.cursor(), design.varying(), design.kept(), fixed, outputs, kernel);
  }

  public BlockEvaluator(
      Design.Cursor cursor,
      List<ModelParameter> varying,
      List<String> keptNames,
      Parameters fixed,
      List<Output> outputs,
      Kernel kernel) {
    this.cursor = cursor;
    points = new PointBatch(fixed, BATCH);
    varying.forEach(parameter -> parameters.put(parameter, new Cells(Column.of(parameter))));
    keptNames.forEach(name -> kept.add(new Cells(Column.kept(name))));
    cells.addAll(parameters.values());
    cells.addAll(kept);
    Map<Output, Cells> byOutput = new HashMap<>();
    byOutput.put(Output.named(Column.REASON.name()), reason);
    outputs.stream()
        .filter(output -> !byOutput.containsKey(output))
        .collect(
            Collectors.groupingBy(
                output -> Dependence.of(output, varying, fixed),
                LinkedHashMap::new,
                Collectors.toList()))
        .forEach((dependence, alike) -> groups.put(dependence, new Group(alike, kernel)));
    groups.values().forEach(group -> byOutput.putAll(group.cells));
    outputs.forEach(output -> cells.add(byOutput.get(output)));
    cells.add(status);
  }

  @Override
  public Map<String, Long> reasonCounts() {
    return Map.copyOf(reasonCounts);
  }

  @Override
  public long pathsSolved() {
    return groups.values().stream().mapToLong(group -> group.evaluator.pathsSolved()).sum();
  }

  /** The varying parameters, kept text, outputs and status. */
  @Override
  public Block evaluate(long firstRow, int rows) throws IOException {
    cursor.moveTo(firstRow, rows);
    parameters.forEach(
        (parameter, column) -> {
          Sharing sharing = column.sharing();
          cursor.share(Dependence.on(parameter), sharing);
          cursor.values(parameter, sharing, 0, sharing.slots(), column.reset(sharing).numbers());
        });
    for (int c = 0; c < kept.size(); c++) {
      Cells column = kept.get(c).reset(Sharing.none(rows));
      for (int row = 0; row < rows; row++) {
        column.setText(row, cursor.keptText(c, row));
      }
    }
    groups.forEach(this::evaluate);
    combineStatuses(rows);
    return new Block(rows, cells);
  }

  private void evaluate(Dependence dependence, Group group) {
    cursor.share(dependence, group.sharing);
    int slots = group.sharing.slots();
    group.cells.values().forEach(column -> column.reset(group.sharing));
    if (group.verdict.length < slots || group.anyMissing) {
      group.verdict = new byte[slots + 1];
      group.anyMissing = false;
    }
    for (int first = 0; first < slots; first += BATCH) {
      int count = Math.min(BATCH, slots - first);
      points.resize(count);
      // Every varying parameter is set, so that nothing is left over from another group.
      for (ModelParameter parameter : parameters.keySet()) {
        cursor.values(parameter, group.sharing, first, count, scratch);
        if (cursor.anyEarlierStatus()) {
          fillGaps(parameter, group, first, count);
        }
        points.setColumn(parameter, scratch, 0);
      }
      group.evaluator.evaluate(points, group.results);
      collect(group, first);
    }
    if (cursor.anyEarlierStatus()) {
      keepEarlierStatuses(group);
    }
  }

  /** A row that had failed before may have empty cells. Any value will do, since none is kept. */
  private void fillGaps(ModelParameter parameter, Group group, int first, int count) {
    double standIn =
        parameter.isTarget()
            ? 2
            : parameter.allows(parameter.defaultValue()) ? parameter.defaultValue() : 0.5;
    for (int i = 0; i < count; i++) {
      if (cursor.earlierStatus(group.sharing.firstRow(first + i)) != 0) {
        scratch[i] = standIn;
      }
    }
  }

  private void keepEarlierStatuses(Group group) {
    group.anyMissing = true;
    for (int slot = 0; slot < group.sharing.slots(); slot++) {
      byte earlier = cursor.earlierStatus(group.sharing.firstRow(slot));
      if (earlier != 0) {
        group.verdict[slot] = (byte) (REASONS.length + earlier);
        for (Cells column : group.cells.values()) {
          column.numbers()[slot] = Double.NaN;
        }
      }
    }
  }

  private static void collect(Group group, int first) {
    Results results = group.results;
    group.cells.forEach((output, column) -> results.copyColumn(output, column.numbers(), first));
    for (int i = 0; !results.isComplete() && i < results.size(); i++) {
      group.verdict[first + i] = (byte) results.reason(i).ordinal();
      group.anyMissing = true;
    }
  }

  /** Of two reasons, the one that comes first in {@link Reason}; NONE is no reason. */
  private static byte earlier(byte a, byte b) {
    return a == 0 || (b != 0 && b < a) ? b : a;
  }

  private void combineStatuses(int rows) {
    List<Group> failing = groups.values().stream().filter(group -> group.anyMissing).toList();
    reasonCounts.clear();
    if (failing.isEmpty()) {
      status.reset(status.sharing().cycle(rows, rows, 0, 1)).numbers()[0] = Status.OK.ordinal();
      reason.reset(status.sharing()).numbers()[0] = Reason.NONE.ordinal();
      return;
    }
    rowVerdict = rowVerdict.length < rows ? new byte[rows] : rowVerdict;
    Arrays.fill(rowVerdict, (byte) 0);
    for (Group group : failing) {
      for (int run = 0; run < group.sharing.runs(); run++) {
        byte verdict = group.verdict[group.sharing.slotOfRun(run)];
        for (int row = group.sharing.start(run);
            verdict != 0 && row < group.sharing.start(run + 1);
            row++) {
          rowVerdict[row] = earlier(rowVerdict[row], verdict);
        }
      }
    }
    tabulateStatuses(rows);
  }

  private void tabulateStatuses(int rows) {
    Sharing sharing = status.sharing().tabulate(rows, 1, 0);
    int[] slotOf = new int[REASONS.length + STATUSES.length];
    long[] counts = new long[slotOf.length];
    Arrays.fill(slotOf, -1);
    for (int row = 0; row < rows; row++) {
      if (slotOf[rowVerdict[row]] < 0) {
        slotOf[rowVerdict[row]] = sharing.assignNew(row);
      }
      sharing.assign(row, slotOf[rowVerdict[row]]);
      counts[rowVerdict[row]]++;
    }
    double[] statuses = status.reset(sharing).numbers();
    double[] reasons = reason.reset(sharing).numbers();
    for (int slot = 0; slot < sharing.slots(); slot++) {
      int verdict = rowVerdict[sharing.firstRow(slot)];
      boolean solved = verdict < REASONS.length;
      statuses[slot] = solved ? REASONS[verdict].status().ordinal() : verdict - REASONS.length;
      reasons[slot] = solved ? verdict : Double.NaN;
      if (solved) {
        reasonCounts.put(REASONS[verdict].label(), counts[verdict]);
      }
    }
  }
}
