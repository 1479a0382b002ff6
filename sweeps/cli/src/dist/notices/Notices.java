import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;

/**
 * Writes the third-party notices from the libraries' own POMs and jars, with no network. The build
 * runs it as {@code java Notices.java OUT KEPT SHIPPED CLASSPATH}: KEPT is the folder of texts that
 * some jars lack, and SHIPPED lists patterns such as {@code org.ojalgo:*}, with commas between.
 */
final class Notices {
  private static final Pattern LEGAL =
      Pattern.compile("(?i)(.*/)?[^/]*(licen[sc]e|notice|copying)[^/.]*(\\.txt|\\.md)?");
  private static final Pattern PACKED_POM = Pattern.compile("^META-INF/maven/(.+)/(.+)/pom\\.xml$");
  private static final String PREFACE =
      """
      Third-party notices

      fairprice's own code is under the MIT licence. It comes with all or part of each library below,
      and each keeps its own licence. Their sources are at the addresses given, and on Maven Central
      under the names given. The numbers in brackets are those of the texts that follow the list.
      """;

  private Notices() {}

  public static void main(String[] args) throws IOException {
    Pattern shipped =
        Pattern.compile(
            args[2].replaceAll("\\s", "").replace(".", "\\.").replace("*", ".*").replace(',', '|'));
    Map<String, Path> jars = new TreeMap<>();
    for (String entry : args[3].split(File.pathSeparator)) {
      Path jar = Path.of(entry);
      if (Files.isRegularFile(jar) && !jar.getFileName().toString().startsWith("fairprice-")) {
        jars.put(Pom.beside(jar).name(), jar);
      }
    }
    jars.keySet().removeIf(name -> !shipped.matcher(name).matches());

    StringBuilder out = new StringBuilder(PREFACE);
    // Many libraries carry the same text, which is printed once.
    Map<String, Integer> numbers = new LinkedHashMap<>();
    for (Path jar : jars.values()) {
      Pom pom = Pom.beside(jar);
      out.append("\n" + pom.name() + ":" + pom.version() + "\n");
      pom.licences().forEach(licence -> out.append("  " + licence + "\n"));
      pom.inherited("url").forEach(url -> out.append("  " + url + "\n"));
      embedded(jar, pom).forEach(other -> out.append("  contains " + other + "\n"));
      texts(jar, pom, Path.of(args[1]))
          .forEach(
              (name, text) -> {
                numbers.putIfAbsent(text, numbers.size() + 1);
                out.append("  [" + numbers.get(text) + "] " + name + "\n");
              });
    }
    numbers.forEach(
        (text, number) -> out.append("\n" + "=".repeat(40) + " [" + number + "]\n\n" + text));
    Path file = Path.of(args[0]);
    Files.createDirectories(file.getParent());
    Files.writeString(file, out);
  }

  /** The other libraries that this one has copied in, which its own notices may not name. */
  private static List<String> embedded(Path jar, Pom pom) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream()
          .flatMap(entry -> PACKED_POM.matcher(entry.getName()).results())
          .map(match -> match.group(1) + ":" + match.group(2))
          .filter(name -> !name.equals(pom.name()))
          .toList();
    }
  }

  /** A library's licence and notice files, by name. */
  private static Map<String, String> texts(Path jar, Pom pom, Path folder) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        if (LEGAL.matcher(entry.getName()).matches()) {
          byte[] bytes = zip.getInputStream(entry).readAllBytes();
          texts.put(entry.getName(), new String(bytes, StandardCharsets.UTF_8));
        }
      }
    }
    Path kept = folder.resolve(pom.artifact() + ".txt");
    if (Files.exists(kept)) {
      texts.put("added by fairprice", Files.readString(kept));
    }
    List<String> licences = pom.licences();
    if (licences.stream().anyMatch(licence -> licence.matches("(?i).*apache.*2.*"))) {
      // This licence has no line for the holder, so one copy serves every library.
      texts.put("Apache License 2.0", Files.readString(folder.resolve("Apache-2.0.txt")));
    }
    if (texts.isEmpty()) {
      throw new IOException(jar + " has no text of its licence " + licences + ": add " + kept);
    }
    texts.replaceAll(
        (name, text) -> text.replace("\r", "").replaceAll("^\n+", "").stripTrailing() + "\n");
    return texts;
  }

  /** A POM in Maven's local repository, where it lies in GROUP/ARTIFACT/VERSION beside its jar. */
  private record Pom(Path folder, Node project) {
    static Pom beside(Path jar) throws IOException {
      return in(jar.getParent());
    }

    static Pom in(Path folder) throws IOException {
      Path file =
          folder.resolve(folder.getParent().getFileName() + "-" + folder.getFileName() + ".pom");
      try {
        DocumentBuilderFactory xml = DocumentBuilderFactory.newInstance();
        xml.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        return new Pom(folder, xml.newDocumentBuilder().parse(file.toFile()).getDocumentElement());
      } catch (ParserConfigurationException | SAXException e) {
        throw new IOException("cannot read " + file, e);
      }
    }

    String group() {
      List<String> own = values("groupId");
      return (own.isEmpty() ? values("parent", "groupId") : own).get(0);
    }

    String artifact() {
      return folder.getParent().getFileName().toString();
    }

    String version() {
      return folder.getFileName().toString();
    }

    String name() {
      return group() + ":" + artifact();
    }

    List<String> licences() throws IOException {
      return inherited("licenses", "license", "name");
    }

    /** The values at a path of tags, here or else in the nearest parent that has any. */
    List<String> inherited(String... path) throws IOException {
      List<String> own = values(path).stream().filter(value -> !value.contains("${")).toList();
      if (!own.isEmpty() || values("parent").isEmpty()) {
        return own;
      }
      Path repository = folder.resolve("../".repeat(group().split("\\.").length + 2)).normalize();
      return in(repository
              .resolve(values("parent", "groupId").get(0).replace('.', '/'))
              .resolve(values("parent", "artifactId").get(0))
              .resolve(values("parent", "version").get(0)))
          .inherited(path);
    }

    private List<String> values(String... path) {
      Stream<Node> nodes = Stream.of(project);
      for (String tag : path) {
        nodes = nodes.flatMap(Pom::children).filter(node -> node.getNodeName().equals(tag));
      }
      return nodes.map(node -> node.getTextContent().strip()).toList();
    }

    private static Stream<Node> children(Node node) {
      NodeList children = node.getChildNodes();
      return IntStream.range(0, children.getLength()).mapToObj(children::item);
    }
  }
}
