package dev.fd4.bench;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/**
 * Prints the tables of {@code docs/performance.md}. The arguments choose among them. Shen's peers
 * are the command lines in {@code SHEN_CHEZ} and {@code SHEN_SBCL}.
 */
public final class Comparison {
  private static final List<String> SECTIONS =
      List.of(
          "ocamlopt",
          "warm",
          "stock",
          "ocamlc",
          "shapes",
          "machines",
          "shen",
          "everyday",
          "shen-sources",
          "embedded",
          "scripts",
          "rules",
          "tenants",
          "startup",
          "limits",
          "deadlines",
          "growth");

  private Comparison() {}

  public static void main(String[] args) throws IOException {
    List<String> chosen = args.length == 0 ? SECTIONS : List.of(args);
    if (!SECTIONS.containsAll(chosen)) {
      System.err.println("usage: fd4-bench/run [" + String.join(" | ", SECTIONS) + "]...");
      System.exit(2);
    }
    Path scratch = Files.createTempDirectory("fd4-bench");
    try {
      for (String section : chosen) {
        print(section, scratch);
      }
    } finally {
      MoreFiles.deleteRecursively(scratch, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  private static void print(String section, Path scratch) throws IOException {
    OcamlComparison ocaml = new OcamlComparison(scratch, Programs.FD4);
    switch (section) {
      case "ocamlopt" -> ocaml.wholeProcess();
      case "warm" -> ocaml.warmedUp();
      case "stock" -> ocaml.stockJvm();
      case "ocamlc" -> {
        ocaml.bytecode();
        new OcamlComparison(scratch, Programs.SHAPES).bytecode();
      }
      case "shapes" -> new OcamlComparison(scratch, Programs.SHAPES).wholeProcess();
      case "machines" -> {
        String machine = System.getenv("MACCHINA_C");
        if (machine == null) {
          Table.absent("the stack machines, as MACCHINA_C is not set");
        } else {
          MachineComparison.print(machine, scratch);
        }
      }
      case "shen" -> {
        shen("Chez", section, scratch);
        shen("SBCL", section, scratch);
      }
      case "everyday", "shen-sources" -> shen("Chez", section, scratch);
      case "embedded" -> EmbeddingComparison.peers();
      case "scripts" -> EmbeddingComparison.scripts();
      case "rules" -> RulesComparison.rules();
      case "tenants" -> RulesComparison.tenants();
      case "startup" -> EmbeddingComparison.startUp(scratch);
      case "limits" -> EmbeddingComparison.limits();
      case "deadlines" -> Deadlines.print();
      default -> EmbeddingComparison.growth();
    }
  }

  private static void shen(String port, String section, Path scratch) throws IOException {
    String variable = "SHEN_" + port.toUpperCase(Locale.ROOT);
    String commandLine = System.getenv(variable);
    if (commandLine == null || System.getenv("SHEN_KERNEL") == null) {
      Table.absent("Shen on " + port + ", which needs " + variable + " and SHEN_KERNEL");
    } else {
      new ShenComparison(port, commandLine).print(section, scratch);
    }
  }
}
