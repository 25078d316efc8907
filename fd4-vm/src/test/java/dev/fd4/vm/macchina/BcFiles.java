package dev.fd4.vm.macchina;

import dev.fd4.core.Language;
import dev.fd4.core.Limits;
import dev.fd4.core.Source;
import dev.fd4.core.backend.BytecodeFormat.Loaded;
import dev.fd4.core.backend.Globals;
import dev.fd4.core.backend.Run;
import dev.fd4.core.term.Term;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Makes and runs bytecode files for the tests. */
final class BcFiles {
  static final BcFormat FORMAT = new BcFormat();

  private BcFiles() {}

  static Term fd4(String text) {
    return Language.named("fd4").compile(Source.of("test.fd4", text));
  }

  /** Assembles opcodes and numbers, separated by spaces or semicolons. */
  static byte[] assemble(String text) {
    String[] words = text.split("[; ]+", -1);
    ByteBuffer file = ByteBuffer.allocate(4 * words.length).order(ByteOrder.LITTLE_ENDIAN);
    for (String word : words) {
      boolean number = Character.isDigit(word.charAt(0));
      file.putInt(number ? Integer.parseUnsignedInt(word) : Opcode.valueOf(word).word());
    }
    return file.array();
  }

  /** Runs a file, and returns its value. */
  static Object run(byte[] file, Limits limits, StringBuilder output) {
    Loaded loaded = FORMAT.read("test.bc", file);
    return new Run(loaded.machine(), new Globals(), limits, output).evaluate(loaded);
  }

  static Object value(byte[] file) {
    return run(file, Limits.defaults(), new StringBuilder());
  }

  static String output(byte[] file) {
    StringBuilder output = new StringBuilder();
    run(file, Limits.defaults(), output);
    return output.toString();
  }
}
