import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.fairprice.cli.internal.model.DynareCommand;
import org.fairprice.cli.internal.model.EstimateCommand;
import org.fairprice.cli.internal.model.SensitivityCommand;
import org.fairprice.cli.internal.paper.ReproduceCommand;
import org.fairprice.cli.internal.result.ExportCommand;
import org.fairprice.cli.internal.result.PlotCommand;
import org.fairprice.sweep.internal.experiment.ModelCommands;
import org.fairprice.sweep.internal.request.Setting;
import org.fairprice.sweep.internal.request.Usage;
import org.fairprice.sweep.internal.table.Json;

/**
 * Prints what the commands declare, a line of JSON for each, from which declare.py writes Python.
 */
final class Declarations {
  private Declarations() {}

  public static void main(String[] args) {
    Map<String, Usage> all = new LinkedHashMap<>();
    ModelCommands.ALL.forEach((name, command) -> all.put(name, command.usage()));
    all.put("sensitivity", new SensitivityCommand().usage());
    all.put("estimate", new EstimateCommand().usage());
    all.put("dynare", new DynareCommand().usage());
    all.put("plot", new PlotCommand().usage());
    all.put("reproduce", new ReproduceCommand().usage());
    all.put("export", new ExportCommand().usage());
    all.forEach(
        (name, usage) ->
            System.out.printf(
                "[%s, %s, %s, [%s]]%n",
                Json.quote(name),
                Json.quote(usage.summary()),
                Json.quote(usage.notes()),
                usage.settings().stream()
                    .map(Declarations::json)
                    .collect(Collectors.joining(", "))));
  }

  private static String json(Setting setting) {
    return Json.write(
        Map.of("name", setting.name(), "label", setting.label(), "help", setting.description(), "table", table(setting))); }

 private static String table(Setting setting) { if (Setting.SERIES.contains(setting)) { return "series"; } return Setting.TABLES.contains(setting) ? "other" : "";
  }
}
