package dev.fd4.vm.jvm;

import dev.fd4.vm.macchina.Code;
import dev.fd4.vm.macchina.Entry;
import dev.fd4.vm.macchina.Tiering;
import dev.fd4.vm.macchina.Unit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Translates the functions of one unit to JVM bytecode, each to a class of its own. */
public final class UnitTranslator implements Tiering.Translator {
  public static final Function<Unit, Tiering.Translator> FACTORY = UnitTranslator::new;

  private final Hints hints;

  private UnitTranslator(Unit unit) {
    hints = new Hints(unit);
  }

  @Override
  public @Nullable Entry translate(Code code, boolean[] integers) {
    ClassFile translation = ClassFile.of(code, hints, integers);
    return translation == null ? null : translation.load();
  }
}
