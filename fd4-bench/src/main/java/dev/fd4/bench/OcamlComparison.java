package dev.fd4.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Compares the FD4 programs with their OCaml twins. */
final class OcamlComparison {
  private static final int RUNS = 5;

  /** Both of OCaml's stacks must hold a million frames. */
  private static final String DEEP_STACK = "ulimit -s 1000000; OCAMLRUNPARAM=l=100M exec";

  private final Path scratch;
  private final List<String> programs;

  OcamlComparison(Path scratch, List<String> programs) {
    this.programs = programs;
    this.scratch = scratch;
  }

  void wholeProcess() throws IOException {
    if (build("ocamlopt")) {
      double startUp = Command.startUp();
      compare(
          "Whole process, less start-up",
          "auto",
          "ocamlopt",
          name ->
              Programs.seconds(Command.fd4("run", Programs.source(name)), name, RUNS) - startUp);
    }
  }

  void warmedUp() throws IOException {
    if (build("ocamlopt")) {
      compare("After warm-up", "jvm", "ocamlopt", name -> warm(name, "jvm", true));
      compare("After warm-up", "auto", "ocamlopt", name -> warm(name, "auto", true));
    }
  }

  void stockJvm() throws IOException {
    if (build("ocamlopt")) {
      compare(
          "After warm-up, with the JVM's default collector and 1 MB stack",
          "auto",
          "ocamlopt",
          name -> warm(name, "auto", false));
    }
  }

  void bytecode() throws IOException {
    if (build("ocamlc")) {
      double startUp = Command.startUp();
      Command macchina = Command.fd4("run", "--backend", "macchina");
      compare(
          "Interpreters: whole process, less start-up",
          "macchina",
          "ocamlc",
          name -> Programs.seconds(macchina.with(Programs.source(name)), name, 3) - startUp);
    }
  }

  private void compare(String title, String ours, String compiler, ToDoubleFunction<String> time) {
    Table table = new Table(title, "`" + ours + "`", "`" + compiler + "`");
    for (String name : programs) {
      Command peer =
          Command.shell(DEEP_STACK).with(scratch.resolve(plain(name) + compiler).toString());
      table.row(plain(name), time.applyAsDouble(name), Programs.seconds(peer, name, 3));
    }
    table.summarize();
  }

  private static double warm(String name, String backend, boolean asLauncher) {
    var flags = asLauncher ? Jmh.LAUNCHER : Jmh.STOCK;
    return Jmh.run(Fd4Benchmark.class, "run", flags, "name", name, "backend", backend).seconds();
  }

  private static String plain(String name) {
    return name.substring(name.indexOf('/') + 1);
  }

  private boolean build(String compiler) throws IOException {
    if (!Command.of(compiler, "-version").works()) {
      Table.absent(compiler + " is not installed");
      return false;
    }
    for (String name : programs) {
      Files.writeString(scratch.resolve(plain(name) + ".ml"), Programs.text(name + ".ml"));
      Command.of(compiler, plain(name) + ".ml", "-o", plain(name) + compiler).in(scratch).run();
    }
    return true;
  }
}
