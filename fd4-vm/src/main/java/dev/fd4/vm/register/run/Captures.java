package dev.fd4.vm.register.run;

import dev.fd4.vm.register.run.Closure.Four;
import dev.fd4.vm.register.run.Closure.FourUnboxed;
import dev.fd4.vm.register.run.Closure.Many;
import dev.fd4.vm.register.run.Closure.ManyUnboxed;
import dev.fd4.vm.register.run.Closure.TwoUnboxed;
import org.jspecify.annotations.Nullable;

/** Moves captured values between the interpreter's slots and a {@link Closure}. */
final class Captures {
  private Captures() {}

  /** Returns a closure over two slots. */
  static Closure two(
      Routine code, @Nullable Object ref0, long int0, @Nullable Object ref1, long int1) {
    return ref0 != null && ref1 != null
        ? new Closure(code, ref0, ref1)
        : new TwoUnboxed(code, ref0, ref1, int0, int1);
  }

  /**
   * Returns a closure over some registers of the frame at {@code fp}, of which there is one at
   * least.
   */
  static Closure of(Routine code, @Nullable Object[] refs, long[] ints, int fp, int[] registers) {
    // The fields that are left over repeat the last value.
    int last = registers.length - 1;
    int a = fp + registers[0];
    int b = fp + registers[Math.min(1, last)];
    if (code.captures <= 2) {
      return two(code, refs[a], ints[a], refs[b], ints[b]);
    }
    int c = fp + registers[2];
    int d = fp + registers[Math.min(3, last)];
    boolean unboxed = refs[a] == null || refs[b] == null || refs[c] == null || refs[d] == null;
    if (code.captures <= 4) {
      return unboxed
          ? new FourUnboxed(
              code, refs[a], refs[b], refs[c], refs[d], ints[a], ints[b], ints[c], ints[d])
          : new Four(code, refs[a], refs[b], refs[c], refs[d]);
    }
    int e = fp + registers[4];
    int f = fp + registers[Math.min(5, last)];
    int g = fp + registers[Math.min(6, last)];
    Object[] more =
        last < Closure.MAX_FIELDS
            ? Closure.NO_MORE
            : new Object[registers.length - Closure.MAX_FIELDS];
    for (int j = 0; j < more.length; j++) {
      int slot = fp + registers[Closure.MAX_FIELDS + j];
      more[j] = Slots.box(refs[slot], ints[slot]);
    }
    return unboxed || refs[e] == null || refs[f] == null || refs[g] == null
        ? new ManyUnboxed(
            code, refs[a], refs[b], refs[c], refs[d], refs[e], refs[f], refs[g], more, ints[a],
            ints[b], ints[c], ints[d], ints[e], ints[f], ints[g])
        : new Many(code, refs[a], refs[b], refs[c], refs[d], refs[e], refs[f], refs[g], more);
  }

  /** Returns the reference of a captured value's slot. */
  static @Nullable Object reference(Closure closure, int index) {
    return switch (index) {
      case 0 -> closure.ref0;
      case 1 -> closure.ref1;
      case 2 -> ((Four) closure).ref2;
      case 3 -> ((Four) closure).ref3;
      case 4 -> ((Many) closure).ref4;
      case 5 -> ((Many) closure).ref5;
      case 6 -> ((Many) closure).ref6;
      default -> ((Many) closure).more[index - Closure.MAX_FIELDS];
    };
  }

  /** Returns its integer, where the reference is null. */
  static long integer(Closure closure, int index) {
    if (closure instanceof TwoUnboxed two) {
      return index == 0 ? two.int0 : two.int1;
    }
    if (closure instanceof FourUnboxed four) {
      return index == 0 ? four.int0 : index == 1 ? four.int1 : index == 2 ? four.int2 : four.int3;
    }
    ManyUnboxed many = (ManyUnboxed) closure;
    return switch (index) {
      case 0 -> many.int0;
      case 1 -> many.int1;
      case 2 -> many.int2;
      case 3 -> many.int3;
      case 4 -> many.int4;
      case 5 -> many.int5;
      default -> many.int6;
    };
  }
}
