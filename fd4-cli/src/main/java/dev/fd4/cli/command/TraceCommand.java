package dev.fd4.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.io.RewindableInput;
import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.cli.program.Catalog;
import dev.fd4.cli.program.Grants;
import dev.fd4.cli.program.SourceProgram;
import dev.fd4.cli.program.Subject;
import dev.fd4.cli.trace.Ending;
import dev.fd4.cli.trace.Observer;
import dev.fd4.cli.trace.Recording;
import dev.fd4.cli.trace.StepperPage;
import dev.fd4.cli.trace.TextTrace;
import dev.fd4.cli.trace.Tracer;
import dev.fd4.core.Fd4Exception;
import dev.fd4.core.Source;
import dev.fd4.core.backend.Machine;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "trace",
    description = "Show each state of a machine, as text or as a web page.",
    footer = {
      "  fd4 trace --backend cek gcd.fd4",
      "  fd4 trace --backend cek --backend secd --html gcd.html gcd.fd4"
    })
final class TraceCommand implements Action {
  @Mixin FileOptions file = new FileOptions();

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      split = ",",
      completionCandidates = Candidates.Machines.class,
      description =
          "One of ${COMPLETION-CANDIDATES}. May be repeated (default: svml for simpl, secd for lam, else cek).")
  List<String> backends = new ArrayList<>();

  @Option(names = "--html", paramLabel = "OUT", description = "Write a page that steps the run.")
  @Nullable String html;

  @Option(
      names = "--max-states",
      paramLabel = "N",
      description = "Show N states, or all if N is 0 (default: 10000, or all with --max-steps).")
  @Nullable Long maxStates;

  @Option(names = "--no-tail-calls", description = "Compile every call as one that returns.")
  boolean noTailCalls;

  @Option(
      names = "--width",
      paramLabel = "N",
      description =
          "Wrap lines at N columns, or not at all if N is 0 (default: a terminal's width).")
  @Nullable Integer width;

  @Mixin GrantOptions options = new GrantOptions();

  @Override
  public ExitCode execute(Console console) {
    Subject program = file.read(console);
    Tracer tracer = new Tracer(program, stateLimit());
    Map<String, Machine> machines = machines(program);
    RewindableInput in = new RewindableInput(console.in());
    Grants grants = options.grants(in, console);
    if (program instanceof SourceProgram text) {
      if (noTailCalls) {
        text.withoutTailCalls();
      }
      text.term(); // An ill-formed program has no trace, and replaces no page.
    }

    List<Recording> recordings = new ArrayList<>();
    Fd4Exception failure = null;
    for (Map.Entry<String, Machine> named : machines.entrySet()) {
      Machine machine = named.getValue();
      Observer observer = observer(named.getKey(), machine, recordings, console);
      Tracer.Stage stage = (out, code) -> grants.evaluate(program.language(), machine, out, code);
      Ending ending = tracer.trace(machine, stage, observer);
      if (html != null && ending.kind() == Ending.Kind.STOPPED) {
        console.err().print("fd4: " + named.getKey() + " " + ending.text() + "\n");
      }
      failure = failure == null ? ending.failure() : failure;
      in.rewind();
    }
    if (html != null) {
      Source source = program instanceof SourceProgram p ? p.source() : Source.of(file.name, "");
      UserFiles.write(
          html, StepperPage.html(source, recordings).getBytes(UTF_8), file.name, console);
    }
    return failure == null ? ExitCode.SUCCESS : console.report(failure);
  }

  private Observer observer(
      String name, Machine machine, List<Recording> recordings, Console console) {
    if (html != null) {
      Recording recording = new Recording(name);
      recordings.add(recording);
      return recording;
    }
    if (backends.size() > 1) {
      console.out().line("== " + name + " ==");
    }
    return width == null ? new TextTrace(machine, console) : new TextTrace(machine, console, width);
  }

  private long stateLimit() {
    if (maxStates == null) {
      return options.steps == null ? Tracer.USUAL_STATES : Long.MAX_VALUE;
    }
    if (maxStates < 0) {
      throw new UsageException("--max-states takes a whole number, not '" + maxStates + "'");
    }
    return maxStates == 0 ? Long.MAX_VALUE : maxStates;
  }

  private Map<String, Machine> machines(Subject program) {
    Map<String, Machine> machines = new LinkedHashMap<>();
    for (String name : backends) {
      machines.put(name, Catalog.machine(program.backend(name)));
    }
    if (machines.isEmpty()) {
      Machine own =
          Catalog.machine(
              program.backend(
                  program instanceof SourceProgram
                      ? Catalog.usualMachine(program.language())
                      : null));
      machines.put(own.name(), own);
    }
    return machines;
  }
}
