package org.fairprice.internal.modelfile;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Steady-state equations that must be solved together, compiled for {@link Newton}. Immutable. */
final class Subsystem {
  /** The places of its equations among all of them. */
  final int[] equations;

  /** The places of the values of its variables, of its residuals and of their sizes. */
  final int[] unknowns;

  final int[] residuals;
  final int[] sizes;

  /** For each derivative that is not plainly zero: its equation, its variable and its place. */
  final int[] slopes;

  /** Computes the residuals, and then their sizes and derivatives. */
  final Code residualCode;

  final Code slopeCode;

  private Subsystem(
      Graph graph,
      List<Expr> variables,
      int[] equations,
      List<Linearization.Condition> all,
      List<Map<Expr, Expr>> gradients) {
    this.equations = equations;
    List<Expr> residualList =
        Arrays.stream(equations).mapToObj(k -> all.get(k).residual()).toList();
    List<Expr> roots = new ArrayList<>();
    Arrays.stream(equations).forEach(k -> roots.add(all.get(k).size()));
    unknowns = Code.places(variables);
    residuals = Code.places(residualList);
    sizes = Code.places(roots);
    IntStream.Builder triples = IntStream.builder();
    for (int row = 0; row < equations.length; row++) {
      for (int column = 0; column < variables.size(); column++) {
        Expr slope = gradients.get(equations[row]).get(variables.get(column));
        if (slope != null) {
          triples.add(row).add(column).add(slope.id);
          roots.add(slope);
        }
      }
    }
    slopes = triples.build().toArray();
    residualCode = new Code(graph.parts(residualList, part -> part.moves));
    slopeCode = new Code(graph.parts(roots, part -> part.moves));
  }

  /**
   * The ways to solve these equations, the best first: block after block, each as small as can be,
   * and all at once. Small blocks are quicker, and forgive a worse guess. A linear model is solved
   * only at once, so that under a unit root it gets Dynare's steady state, the nearest to the
   * guess.
   */
  static Subsystem[][] plans(
      Graph graph,
      List<Expr> variables,
      List<Linearization.Condition> equations,
      List<Map<Expr, Expr>> gradients,
      boolean linear) {
    int n = variables.size();
    BitSet[] uses = new BitSet[n];
    for (int row = 0; row < n; row++) {
      Set<Expr> parts =
          Set.copyOf(graph.parts(List.of(equations.get(row).residual()), part -> part.moves));
      uses[row] = new BitSet();
      IntStream.range(0, n).filter(k -> parts.contains(variables.get(k))).forEach(uses[row]::set);
    }
    int[] equationOf = match(uses);
    List<Subsystem> blocks = new ArrayList<>();
    for (List<Integer> group : groups(uses, equationOf)) {
      blocks.add(
          new Subsystem(
              graph,
              group.stream().map(variables::get).toList(),
              group.stream().mapToInt(k -> equationOf[k]).toArray(),
              equations,
              gradients));
    }
    Subsystem[] whole = {
      new Subsystem(graph, variables, IntStream.range(0, n).toArray(), equations, gradients)
    };
    return linear || blocks.size() == 1
        ? new Subsystem[][] {whole}
        : new Subsystem[][] {blocks.toArray(Subsystem[]::new), whole};
  }

  /** Gives each variable an equation that has it. Under a unit root, some get one that does not. */
  private static int[] match(BitSet[] uses) {
    int[] equationOf = new int[uses.length];
    Arrays.fill(equationOf, -1);
    Deque<Integer> spare = new ArrayDeque<>();
    for (int row = 0; row < uses.length; row++) {
      if (!place(row, uses, equationOf, new BitSet())) {
        spare.add(row);
      }
    }
    Arrays.setAll(equationOf, k -> equationOf[k] < 0 ? spare.remove() : equationOf[k]);
    return equationOf;
  }

  /** Finds an equation a variable, and moves other equations to other variables if it must. */
  private static boolean place(int row, BitSet[] uses, int[] equationOf, BitSet tried) {
    for (int k = uses[row].nextSetBit(0); k >= 0; k = uses[row].nextSetBit(k + 1)) {
      if (!tried.get(k)) {
        tried.set(k);
        if (equationOf[k] < 0 || place(equationOf[k], uses, equationOf, tried)) {
          equationOf[k] = row;
          return true;
        }
      }
    }
    return false;
  }

  /** The groups of variables that need each other, each after those that it needs. */
  private static List<List<Integer>> groups(BitSet[] uses, int[] equationOf) {
    int n = uses.length;
    BitSet[] needs = new BitSet[n];
    for (int k = 0; k < n; k++) {
      needs[k] = (BitSet) uses[equationOf[k]].clone();
      needs[k].set(k);
    }
    for (int through = 0; through < n; through++) {
      for (BitSet needed : needs) {
        if (needed.get(through)) {
          needed.or(needs[through]);
        }
      }
    }
    Map<BitSet, List<Integer>> groups = new LinkedHashMap<>();
    IntStream.range(0, n)
        .boxed()
        .sorted(Comparator.comparingInt(k -> needs[k].cardinality()))
        .forEach(k -> groups.computeIfAbsent(needs[k], absent -> new ArrayList<>()).add(k));
    return List.copyOf(groups.values());
  }
}
