package dev.fd4.vm.jvm;

/** The internal names and descriptors that generated code refers to. */
final class Names {
  private static final String MACCHINA = "dev/fd4/vm/macchina/";

  static final String OBJECT = "java/lang/Object";
  static final String LONG = "java/lang/Long";
  static final String CLOSURE = MACCHINA + "Closure";
  static final String WIDE_CLOSURE = MACCHINA + "Closure$Wide";
  static final String CODE = MACCHINA + "Code";
  static final String DEPTH = MACCHINA + "Depth";
  static final String ENTRY = MACCHINA + "Entry";
  static final String GLOBAL_CELL = MACCHINA + "GlobalCell";
  static final String TRANSLATED = MACCHINA + "Translated";
  static final String SLOTS = MACCHINA + "Slots";
  static final String STACK = MACCHINA + "HeapStack";
  static final String SUPPORT = "dev/fd4/vm/jvm/Support";
  static final String GUEST_ERROR = "dev/fd4/core/backend/GuestError";
  static final String PAIR = "dev/fd4/core/values/Pair";
  static final String PRIMITIVE = "dev/fd4/core/term/Primitive";

  static final String AN_OBJECT = "L" + OBJECT + ";";
  static final String OBJECTS = "[" + AN_OBJECT;
  static final String A_CODE = "L" + CODE + ";";
  static final String AN_ENTRY = "L" + ENTRY + ";";
  static final String A_STACK = "L" + STACK + ";";
  static final String A_RUN = "Ldev/fd4/core/backend/Run;";
  static final String A_GUEST_ERROR = "L" + GUEST_ERROR + ";";
  static final String A_SLOT = AN_OBJECT + "J";

  /** How the descriptor of each of {@code Entry}'s calls begins. */
  static final String CALL = "(" + AN_OBJECT + A_STACK + "J";

  private Names() {}
}
