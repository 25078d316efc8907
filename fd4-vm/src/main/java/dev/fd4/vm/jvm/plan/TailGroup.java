package dev.fd4.vm.jvm.plan;

import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.run.Closure;
import dev.fd4.vm.register.run.GlobalCell;
import dev.fd4.vm.register.run.Routine;
import dev.fd4.vm.register.run.Unit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The functions that share one JVM method: the one being translated, and those that tail calls may
 * lead through and back to it. Within the group a tail call is a test of the callee and a jump, so
 * mutual recursion, state machines and continuations become loops.
 */
public final class TailGroup {
  private static final int MAX_SEARCHED = 12;
  private static final int MAX_ADDED_INSTRUCTIONS = 250;

  /** The first is that of the function being translated. */
  public final List<Plan> plans = new ArrayList<>();

  private final Routine root;
  private final Map<Unit, Hints> hints = new HashMap<>();

  /** Plans the translation of {@code root}, by itself if it must be {@code alone}. */
  public TailGroup(Routine root, Hints rootHints, boolean[] integerArguments, boolean alone) {
    this.root = root;
    hints.put(root.unit, rootHints);
    List<Routine> members = alone || !root.mayGuess() ? List.of(root) : leadingBack(reachable());
    boolean returnsInteger = true;
    for (Routine member : members) {
      returnsInteger &= Plan.mayReturnInteger(member, hints(member));
    }
    for (Routine member : members) {
      boolean[] integers = integerArguments;
      if (!member.equals(root)) {
        integers = new boolean[member.arity];
        Arrays.fill(integers, true);
      }
      plans.add(new Plan(member, root, hints(member), integers, returnsInteger));
    }
  }

  public Plan root() {
    return plans.get(0);
  }

  /** Returns the members that a call in {@code plan} may jump to, other than by a self call. */
  public List<Plan> targets(Plan plan, Instruction call) {
    List<Plan> targets = new ArrayList<>();
    if (!plan.isSelfCall(call)) {
      List<Routine> callees = callees(plan.code, call);
      for (Plan member : plans) {
        if (callees.contains(member.code)) {
          targets.add(member);
        }
      }
    }
    return targets;
  }

  /** Returns what an instruction is likely to tail-call, with the right number of arguments. */
  private List<Routine> callees(Routine code, Instruction i) {
    if (!i.isTailCall() || i.generic || !code.mayGuess()) {
      return List.of();
    }
    if (i.callee != null) {
      return List.of(Routine.calledBy(i));
    }
    if (i.constant instanceof GlobalCell cell) {
      return cell.likely instanceof Closure closure
              && closure.code.arity == i.c
              && closure.code.unit.sharesGlobalsWith(root.unit)
          ? List.of(closure.code)
          : List.of();
    }
    return hints(code).callees(i);
  }

  private Hints hints(Routine code) {
    Hints known = hints.get(code.unit);
    if (known == null) {
      known = new Hints(code.unit);
      hints.put(code.unit, known);
    }
    known.update();
    return known;
  }

  /** Returns the nearest functions that tail calls lead to. */
  private List<Routine> reachable() {
    List<Routine> found = new ArrayList<>(List.of(root));
    for (int f = 0; f < found.size(); f++) {
      Routine code = found.get(f);
      for (Instruction i : code.body) {
        for (Routine callee : callees(code, i)) {
          if (found.size() < MAX_SEARCHED && !found.contains(callee)) {
            callee.compile();
            if (Plan.mayFit(callee) && callee.body.length <= MAX_ADDED_INSTRUCTIONS) {
              found.add(callee);
            }
          }
        }
      }
    }
    return found;
  }

  /** Returns the root and the candidates that lead back to it, or just it if they are too long. */
  private List<Routine> leadingBack(List<Routine> candidates) {
    List<Routine> members = new ArrayList<>(List.of(root));
    int added = 0;
    for (int m = 0; m < members.size(); m++) {
      for (Routine candidate : candidates) {
        if (!members.contains(candidate) && calls(candidate, members.get(m))) {
          members.add(candidate);
          added += candidate.body.length;
        }
      }
    }
    return added <= MAX_ADDED_INSTRUCTIONS ? members : List.of(root);
  }

  private boolean calls(Routine caller, Routine callee) {
    for (Instruction i : caller.body) {
      if (callees(caller, i).contains(callee)) {
        return true;
      }
    }
    return false;
  }
}
