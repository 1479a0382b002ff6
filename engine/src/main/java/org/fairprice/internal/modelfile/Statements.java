package org.fairprice.internal.modelfile;

import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;

/** Reads a file's statements in their order, and hands each to the part that knows it. */
final class Statements {
  /** The commands at which the economy is taken as it stands. */
  private static final Set<String> COMPUTING =
      words(
          "stoch_simul estimation simul perfect_foresight_setup perfect_foresight_solver"
              + " extended_path identification dynare_sensitivity sensitivity calib_smoother"
              + " method_of_moments shock_decomposition forecast conditional_forecast");

  private static final Set<String> HARMLESS =
      words(
          "steady resid check model_info model_diagnostics print_bytecode_dynamic_model dsample"
              + " print_bytecode_static_model save_params_and_steady_state collect_latex_files"
              + " periods");

  private static final Set<String> HARMLESS_BLOCKS =
      words("histval moment_calibration irf_calibration shock_groups epilogue matched_moments");

  private static final Set<String> TRANSITIONS =
      words("endval mshocks varexo_det homotopy_setup occbin_constraints");

  private static final Set<String> POLICY =
      words(
          "planner_objective ramsey_model ramsey_policy ramsey_constraints discretionary_policy"
              + " osr osr_params osr_params_bounds optim_weights");

  final Tokens tokens;
  final Graph graph;
  final Declarations declared;
  final ModelBlock model;
  final Assignments calibration;
  final Shocks shocks;
  final Estimates estimates;
  final PassedOver passedOver = new PassedOver();

  /** The variables that follow the first stoch_simul. */
  final Set<Symbol> listed = new LinkedHashSet<>();

  private final Matlab matlab;
  private boolean simulated;

  /** Whether Dynare would hand the rest of the present line to MATLAB. */
  private boolean inMatlabLine;

  /** Reads all of these tokens. */
  Statements(Tokens tokens) {
    this.tokens = tokens;
    graph = new Graph(tokens::peek);
    declared = new Declarations(tokens);
    model = new ModelBlock(tokens, graph, declared);
    calibration = new Assignments(tokens, graph, declared);
    shocks = new Shocks(tokens, graph, declared, calibration);
    estimates = new Estimates(tokens, declared, calibration);
    matlab = new Matlab(tokens, calibration, passedOver);
    while (!tokens.atEnd() && !(COMPUTING.contains(tokens.peek().key()) && isCommand())) {
      statement();
    }
    model.requireComplete();
    if (!tokens.atEnd()) {
      passedOver.computing = tokens.peek();
      passedOver.add(tokens.peek().text());
      command(tokens.next());
    }
    while (!tokens.atEnd()) {
      laterStatement();
    }
    calibration.applySteadyStateModel();
  }

  static Set<String> words(String list) {
    return Set.of(list.split(" "));
  }

  /** Whether the next token may be a keyword: it is neither assigned to nor a declared name. */
  private boolean isCommand() {
    Token second = tokens.peek(1);
    return !Set.of("=", ".", "{").contains(second.key())
        && declared.find(tokens.peek().text()) == null;
  }

  private void statement() {
    Token first = tokens.peek();
    inMatlabLine &= !first.startsLine();
    Symbol symbol = declared.find(first.text());
    if (tokens.accept(";") || (isCommand() && (countsAnywhere() || block() || passedOver()))) {
      return;
    }
    if (symbol == null) {
      matlab.read();
      inMatlabLine = true;
    } else if (inMatlabLine && calibration.isAssigned(symbol)) {
      throw first.fault(
          "Dynare would ignore this new value of "
              + first.text()
              + ", since its line starts"
              + " with MATLAB code; give it a line of its own");
    } else {
      calibration.assignParameter(tokens.next());
    }
  }

  /** Reads the next statement if it is one that counts after the first computing command too. */
  private boolean countsAnywhere() {
    switch (tokens.peek().key()) {
      case "varobs" -> declared.observe(tokens.next());
      case "steady_state_model" -> calibration.readSteadyStateModel(tokens.next());
      case "estimated_params", "estimated_params_init", "estimated_params_bounds" ->
          estimates.read(tokens.next());
      case "predetermined_variables" -> {
        tokens.next();
        declared.names(name -> declared.require(name, Symbol.Kind.VARIABLE).predetermined = true);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  /** Reads the next statement if it is a declaration or a block of the economy. */
  private boolean block() {
    switch (tokens.peek().key()) {
      case "var" -> declared.declare(tokens.next(), Symbol.Kind.VARIABLE);
      case "varexo" -> declared.declare(tokens.next(), Symbol.Kind.SHOCK);
      case "parameters" -> declared.declare(tokens.next(), Symbol.Kind.PARAMETER);
      case "model_local_variable" -> skipPastSemicolon(tokens.next());
      case "model" -> model.read(tokens.next());
      case "initval" -> calibration.readInitialValues(tokens.next());
      case "shocks" -> shocks.read(tokens.next());
      default -> {
        return false;
      }
    }
    return true;
  }

  /** Moves past the next statement if it is one of Dynare's that leaves the economy as it is. */
  private boolean passedOver() {
    Token keyword = tokens.peek();
    String key = keyword.key();
    if (TRANSITIONS.contains(key)) {
      throw keyword.fault(keyword.text() + " is not supported: transitions stay with Dynare");
    }
    if (POLICY.contains(key)) {
      throw keyword.fault(keyword.text() + " is not supported: optimal policy stays with Dynare");
    }
    if (!HARMLESS.contains(key)
        && !HARMLESS_BLOCKS.contains(key)
        && !key.startsWith("write_latex_")) {
      return false;
    }
    passedOver.add(tokens.next().text());
    tokens.options().forEach(passedOver::option);
    if (HARMLESS_BLOCKS.contains(key)) {
      do {
        skipPastSemicolon(keyword);
      } while (tokens.inBlock(keyword));
    } else if (key.equals("periods") || key.equals("dsample")) {
      skipPastSemicolon(keyword);
    } else if (!tokens.peek().startsLine()) {
      tokens.expect(";");
    }
    if (key.equals("steady") || key.equals("resid")) {
      // What follows sees the parameters that steady_state_model sets.
      calibration.applySteadyStateModel();
    }
    return true;
  }

  private void skipPastSemicolon(Token keyword) {
    while (!tokens.accept(";")) {
      if (tokens.next().kind() == Token.Kind.END) {
        throw keyword.fault("this statement is never closed with ';'");
      }
    }
  }

  /** Takes the options of a computing command for the note, and the first list of variables. */
  private void command(Token keyword) {
    Map<String, String> options = tokens.options();
    boolean first = keyword.is("stoch_simul") && !simulated;
    simulated |= first;
    if (first && !model.linear) {
      options.putIfAbsent("order", "2, the default");
    }
    if (keyword.is("stoch_simul") || keyword.is("estimation") || keyword.is("calib_smoother")) {
      options.forEach(passedOver::option);
    }
    for (Symbol variable = declared.find(tokens.peek().text());
        variable != null;
        variable = declared.find(tokens.peek().text())) {
      if (first && variable.kind == Symbol.Kind.VARIABLE) {
        listed.add(variable);
      }
      tokens.next();
      tokens.accept(",");
    }
  }

  /** Reads a statement after the first computing command, where any MATLAB code may stand. */
  private void laterStatement() {
    if (tokens.accept(";") || (isCommand() && countsAnywhere())) {
      return;
    }
    passedOver.more = true;
    boolean isCommand = isCommand();
    Token first = tokens.next();
    if (isCommand && COMPUTING.contains(first.key())) {
      command(first);
      return;
    }
    if (first.is("model") && (tokens.peek().is(";") || tokens.peek(1).is("linear"))) {
      throw first.fault("a model block must come before the first computing command");
    }
    if (tokens.peek().is("=")) {
      calibration.forget(first);
    } else if (tokens.peek().is(";")) {
      passedOver.option(first.key(), "");
    }
    while (!tokens.peek().startsLine() && !tokens.peek().is(";")) {
      tokens.next();
    }
  }
}
