package dev.fd4.cli;

import static dev.fd4.cli.Shell.fd4;
import static dev.fd4.cli.Shell.file;
import static dev.fd4.cli.Shell.piping;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a student does with the course texts open. The examples are this project's own. */
class NotesTest {
  private static final Path RESOURCES = Path.of("fd4-cli/src/test/resources");

  @TempDir Path folder;

  static Stream<String> examples() throws IOException {
    return Files.readAllLines(RESOURCES.resolve("notes.tsv")).stream()
        .filter(row -> !row.startsWith("#"));
  }

  /** An argument such as {@code fd4:text} is a file with that ending and that text. */
  @ParameterizedTest
  @MethodSource("examples")
  void canBeTypedIn(String row) {
    String[] fields = row.replace("\\n", "\n").split("\t", -1);
    Shell.Exit exit =
        fd4(
            Stream.of(fields[0].split("¦", -1))
                .map(
                    word ->
                        word.matches("(?s)[a-z0-9]+:.*")
                            ? file(folder, "a." + word.split(":", 2)[0], word.split(":", 2)[1])
                            : word)
                .toArray(String[]::new));
    assertTrue(
        exit.code() == Integer.parseInt(fields[1]) && (exit.out() + exit.err()).contains(fields[2]),
        exit.toString());
  }

  static Stream<String> mistakes() throws IOException {
    return Stream.of(Files.readString(RESOURCES.resolve("mistakes.txt")).split("\n\n", -1));
  }

  /** Each paragraph of the file has a language, a program, and the first line of its message. */
  @ParameterizedTest
  @MethodSource("mistakes")
  void aMistakeIsExplained(String paragraph) {
    String[] parts = paragraph.strip().split("\n--> ", 2);
    String[] input = parts[0].split("\n", 2);
    assertEquals(
        "<eval>:" + parts[1],
        fd4("eval", "--lang", input[0], "--", input[1]).err().lines().findFirst().orElse(""));
  }

  @Test
  void theReplKnowsWhatWasMeant() {
    Shell.Exit exit = piping("help\nexit\n:tpye 1\nlet k a b = a + b\n:term k 1\n:Q\n2", "repl");
    exit.fails(0, "type :help", "type :quit", "did you mean ':type'");
    assertTrue(exit.out().endsWith("fun b -> 1 + b\n"), exit.out());
    assertEquals(
        "x : Bool -> ?1 ⊢ x True : ?1\n", piping(":type x True", "repl", "--lang", "lam").ok());
  }

  @ParameterizedTest
  @CsvSource({
    "macchina, fact.fd4",
    "svml, fact.fd4",
    "secd, fact.fd4",
    "macchina, church.fd4",
    "svml, church.fd4",
    "secd, church.fd4",
    "svml, collatz.spl",
    "secd, collatz.spl"
  })
  void aListingCanBeReadBack(String machine, String example) throws IOException {
    String listing = fd4("disasm", "--target", machine, "examples/" + example).ok();
    String file = file(folder, "a." + machine, listing);
    assertEquals(listing, fd4("disasm", file).ok());
    assertTrue(
        fd4("run", file).ok().startsWith(Files.readString(Path.of("examples", example + ".out"))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"smallstep", "ck", "cek", "secd", "svml", "macchina-stack"})
  void eachStateOfTheFactorialDiffersFromTheLastAndEachClosureIsDefinedOnce(String machine) {
    List<String> lines =
        fd4("trace", "--backend", machine, "examples/fact.fd4").ok().lines().toList();
    List<String> states =
        lines.stream()
            .filter(line -> line.matches(" *\\d+ .*"))
            .map(line -> line.replaceFirst(" *\\d+ +[a-zA-Z-]* +", ""))
            .toList();
    IntStream.range(1, states.size())
        .forEach(i -> assertNotEquals(states.get(i - 1), states.get(i)));
    List<String> defined =
        lines.stream()
            .filter(line -> line.strip().startsWith("where "))
            .map(line -> line.strip().split(" ", 3)[1])
            .toList();
    Set<String> named =
        Pattern.compile("\\w+[₀-₉]+")
            .matcher(String.join("\n", lines))
            .results()
            .map(MatchResult::group)
            .collect(Collectors.toSet());
    assertEquals(named.stream().sorted().toList(), defined.stream().sorted().toList());
    assertFalse(machine.equals("smallstep") && String.join("", lines).contains("…"));
  }

  @Test
  void aTableRenumbersTheOpcodes() throws IOException {
    String source = file(folder, "a.fd4", "let a = print \"\\b\" (ifz 15 then 8 else 15)");
    String table = "JUMP=8,CJUMP=15";
    fd4("--opcodes", table, "-m", source).ok();
    assertEquals(15, Files.readAllBytes(folder.resolve("a.bc"))[8]);
    assertEquals("\b15\n", fd4("--opcodes", table, "-r", folder + "/a.bc").ok());
    assertEquals(
        fd4("disasm", source).ok(), fd4("disasm", "--opcodes", table, folder + "/a.bc").ok());
    fd4("--opcodes", "JUMP=8", "-m", source).fails(2, "both CJUMP and JUMP");
  }
}
