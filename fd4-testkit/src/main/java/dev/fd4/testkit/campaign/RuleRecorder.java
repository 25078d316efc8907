package dev.fd4.testkit.campaign;

import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.term.Term;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Runs a machine one transition at a time, and notes which of its rules fire. Thread-safe. */
final class RuleRecorder implements Backend {
  private final Machine machine;
  private final Set<String> fired = ConcurrentHashMap.newKeySet();

  RuleRecorder(Machine machine) {
    this.machine = machine;
  }

  @Override
  public String name() {
    return machine.name() + "(stepped)";
  }

  @Override
  public Executable compile(Term term) {
    return run -> {
      Stepper stepper = machine.start(term, run);
      while (!stepper.finished()) {
        String rule = stepper.rule();
        if (!fired.contains(rule)) {
          if (!machine.rules().contains(rule)) {
            throw new IllegalStateException("the rule " + rule + " is not among the machine's");
          }
          fired.add(rule);
        }
        stepper.step();
      }
      return stepper.value();
    };
  }

  /** Returns the rules that have not fired yet, each after the machine's name. */
  List<String> unfired() {
    return machine.rules().stream()
        .filter(rule -> !fired.contains(rule))
        .map(rule -> machine.name() + " " + rule)
        .toList();
  }

  int rules() {
    return machine.rules().size();
  }
}
