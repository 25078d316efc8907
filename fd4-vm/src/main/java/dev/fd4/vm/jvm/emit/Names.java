package dev.fd4.vm.jvm.emit;

import dev.fd4.core.backend.GuestError;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Primitive;
import dev.fd4.core.values.DataPrimitives;
import dev.fd4.core.values.Pair;
import dev.fd4.vm.register.run.Closure;
import dev.fd4.vm.register.run.EntryPoints;
import dev.fd4.vm.register.run.GlobalCell;
import dev.fd4.vm.register.run.HeapStack;
import dev.fd4.vm.register.run.Routine;
import dev.fd4.vm.register.run.SelfCalls;
import dev.fd4.vm.register.run.Slots;
import dev.fd4.vm.register.run.Translated;
import org.objectweb.asm.Type;

/**
 * The internal names and descriptors that generated code refers to. Those of this library come from
 * its classes, so they stay right if an application relocates it.
 */
final class Names {

  static final String OBJECT = "java/lang/Object";
  static final String LONG = "java/lang/Long";
  static final String CLOSURE = Type.getInternalName(Closure.class);
  static final String CODE = Type.getInternalName(Routine.class);
  static final String ENTRY = Type.getInternalName(EntryPoints.class);
  static final String GLOBAL_CELL = Type.getInternalName(GlobalCell.class);
  static final String TRANSLATED = Type.getInternalName(Translated.class);
  static final String SELF_CALLS = Type.getInternalName(SelfCalls.class);
  static final String SLOTS = Type.getInternalName(Slots.class);
  static final String STACK = Type.getInternalName(HeapStack.class);
  static final String SUPPORT = Type.getInternalName(Support.class);
  static final String GUEST_ERROR = Type.getInternalName(GuestError.class);
  static final String PAIR = Type.getInternalName(Pair.class);
  static final String PRIMITIVE = Type.getInternalName(Primitive.class);
  static final String DATA_PRIMITIVES = Type.getInternalName(DataPrimitives.class);

  static final String AN_OBJECT = "L" + OBJECT + ";";
  static final String OBJECTS = "[" + AN_OBJECT;
  static final String A_PAIR = "L" + PAIR + ";";
  static final String A_CODE = "L" + CODE + ";";
  static final String AN_ENTRY = "L" + ENTRY + ";";
  static final String A_STACK = "L" + STACK + ";";
  static final String A_RUN = Type.getDescriptor(Run.class);
  static final String A_GUEST_ERROR = "L" + GUEST_ERROR + ";";
  static final String A_SLOT = AN_OBJECT + "J";

  /** How the descriptor of each of {@code Entry}'s calls begins. */
  static final String CALL = "(" + AN_OBJECT + A_STACK + "J";

  private Names() {}
}
