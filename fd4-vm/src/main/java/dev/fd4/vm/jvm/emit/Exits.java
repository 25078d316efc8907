package dev.fd4.vm.jvm.emit;

import dev.fd4.vm.jvm.plan.Plan;
import dev.fd4.vm.register.code.Instruction;
import dev.fd4.vm.register.run.Translated;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;

/**
 * The code after a translated body by which it suspends or fails. HotSpot inlines only short
 * methods, so it is shared as far as can be: the exit that saves registers {2, 3, 5} saves 5 and
 * goes on to the exit for {2, 3}.
 */
final class Exits implements Opcodes {
  /** The exit that saves one register and then goes to {@code rest}. */
  private static final class Save {
    final Label label = new Label();
    final Label rest;
    final int register;
    final boolean integer;

    Save(Label rest, int register, boolean integer) {
      this.rest = rest;
      this.register = register;
      this.integer = integer;
    }
  }

  /** A detour that goes to {@code handler} with a caught error, and otherwise to {@code save}. */
  private record Catch(Label label, Label handler, Label save) {}

  /** Expects a {@link RuntimeException} on the operand stack. */
  final Label failure = new Label();

  private final Plan plan;
  private final Emitter out;
  private final Locals frame;
  private final Loops loops;
  private final @Nullable Recursion recursion;
  private final Label suspend = new Label();
  private final List<Save> saves = new ArrayList<>();
  private final Map<Label, List<Save>> extensions = new HashMap<>();
  private final Map<Label, Label> overflows = new HashMap<>();
  private final List<Label> overflowed = new ArrayList<>();
  private final List<Catch> catches = new ArrayList<>();
  private final Map<Label, Label> thrown = new LinkedHashMap<>();
  private boolean suspends;

  Exits(Plan plan, Emitter out, Locals frame, Loops loops, @Nullable Recursion recursion) {
    this.loops = loops;
    this.recursion = recursion;
    this.plan = plan;
    this.out = out;
    this.frame = frame;
  }

  /** Returns the exit that leaves {@code i} for the interpreter to run. */
  Label before(Instruction i) {
    return saving(plan.live(i), plan.integers(i));
  }

  /** Returns the same, for an {@link ArithmeticException} on the operand stack. */
  Label onOverflow(Instruction i) {
    Label save = before(i);
    Label overflow = overflows.get(save);
    if (overflow == null) {
      overflow = new Label();
      overflows.put(save, overflow);
      overflowed.add(save);
    }
    return overflow;
  }

  /**
   * Returns a handler that passes its exception on to {@code target}. HotSpot's first compiler
   * gives up on a method in which a jump reaches a handler, and leaves it to be interpreted.
   */
  Label throwingTo(Label target) {
    Label handler = thrown.get(target);
    if (handler == null) {
      handler = new Label();
      thrown.put(target, handler);
    }
    return handler;
  }

  /** Returns the exit for when the callee of {@code call} has suspended. */
  Label during(Instruction call) {
    return saving(plan.liveDuring(call), plan.integers(call));
  }

  /** Returns the same, unless the callee failed with an error for {@code handler} to catch. */
  Label during(Instruction call, Label handler) {
    Catch detour = new Catch(new Label(), handler, during(call));
    catches.add(detour);
    return detour.label();
  }

  private Label saving(BitSet live, BitSet integers) {
    suspends = true;
    Label exit = suspend;
    for (int r = live.nextSetBit(0); r >= 0; r = live.nextSetBit(r + 1)) {
      exit = extend(exit, r, integers.get(r));
    }
    return exit;
  }

  private Label extend(Label rest, int register, boolean integer) {
    List<Save> known = extensions.get(rest);
    if (known == null) {
      known = new ArrayList<>();
      extensions.put(rest, known);
    }
    for (Save save : known) {
      if (save.register == register && save.integer == integer) {
        return save.label;
      }
    }
    Save save = new Save(rest, register, integer);
    known.add(save);
    saves.add(save);
    return save.label;
  }

  void write() {
    for (Map.Entry<Label, Label> handler : thrown.entrySet()) {
      out.label(handler.getValue());
      out.jump(GOTO, handler.getKey());
    }
    for (Catch detour : catches) {
      // error = stack.caught(); if (error != null) goto handler;
      out.label(detour.label());
      out.local(ALOAD, Locals.STACK);
      out.callVirtual(Names.STACK, "caught", "()" + Names.A_GUEST_ERROR);
      out.op(DUP);
      out.jump(IFNONNULL, detour.handler());
      out.op(POP);
      out.jump(GOTO, detour.save());
    }
    for (Label save : overflowed) {
      out.label(overflows.getOrDefault(save, save));
      out.op(POP);
      out.jump(GOTO, save);
    }
    for (int s = saves.size() - 1; s >= 0; s--) {
      write(saves.get(s), s > 0 ? saves.get(s - 1).label : suspend);
    }
    if (suspends) {
      // stack.suspend(FUNCTION, site, depth); return nothing;
      out.label(suspend);
      out.local(ALOAD, Locals.STACK);
      out.constant(new Translated(plan.code, plan.host, plan.host.edition()), Names.TRANSLATED);
      leave("suspend", "(L" + Names.TRANSLATED + ";");
    }
    // stack.fail(thrown, CODE, site, depth); return nothing;
    out.label(failure);
    out.local(ALOAD, Locals.STACK);
    out.op(SWAP);
    out.constant(plan.code, Names.CODE);
    leave("fail", "(Ljava/lang/RuntimeException;" + Names.A_CODE);
  }

  private void write(Save save, Label following) {
    out.label(save.label);
    frame.save(save.register, save.integer);
    if (!save.rest.equals(following)) {
      out.jump(GOTO, save.rest);
    }
  }

  private void leave(String method, String descriptorStart) {
    out.local(ILOAD, frame.site);
    out.local(LLOAD, Locals.DEPTH);
    out.callVirtual(Names.STACK, method, descriptorStart + "IJ)V");
    loops.reportTurns();
    if (recursion != null) {
      recursion.handOver();
    }
    out.op(plan.returnsInteger ? LCONST_0 : ACONST_NULL);
    out.op(plan.returnsInteger ? LRETURN : ARETURN);
  }
}
