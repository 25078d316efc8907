package dev.fd4.simpl.svml;

import org.jspecify.annotations.Nullable;

/**
 * An entry of the runtime stack. For a call it is the triple (r, pc, e), where r counts the
 * residual arguments: those left on the operand stack for the function's result. For a TRY it says
 * where an error goes on.
 */
final class Frame {
  /**
   * The call at {@code address}, which supplied the residual arguments above the first {@code
   * below}. An error in applying them is reported there, however many tail calls later.
   */
  record Site(Code code, int address, int below, @Nullable Site next, int depth) {}

  private static final int NO_HANDLER = -1;

  final Code code;
  final int pc;
  final Object[] env;

  /** For a handler, the height of the operand stack at its TRY. */
  final int height;

  private int residual;
  private @Nullable Site site;

  Frame(Code code, int pc, Object[] env) {
    this(code, pc, env, NO_HANDLER);
  }

  Frame(Code code, int pc, Object[] env, int height) {
    this.code = code;
    this.pc = pc;
    this.env = env;
    this.height = height;
  }

  boolean isHandler() {
    return height != NO_HANDLER;
  }

  int residual() {
    return residual;
  }

  /** Returns the call that supplied the topmost residual arguments, if there are any. */
  @Nullable Site site() {
    return site;
  }

  /**
   * Adds {@code count} residual arguments from the call at {@code address}, and returns how many
   * calls now wait in this frame.
   */
  int leave(int count, Code code, int address) {
    site = new Site(code, address, residual, site, site == null ? 1 : site.depth() + 1);
    residual += count;
    return site.depth();
  }

  /** Takes away the topmost {@code count} residual arguments. */
  void consume(int count) {
    residual -= count;
    while (site != null && site.below() >= residual) {
      site = site.next();
    }
  }
}
