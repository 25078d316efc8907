package dev.fd4.vm.jvm.emit;

import dev.fd4.vm.jvm.plan.Hints;
import dev.fd4.vm.register.run.EntryPoints;
import dev.fd4.vm.register.run.Routine;
import dev.fd4.vm.register.run.Tiering;
import dev.fd4.vm.register.run.Unit;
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
  public @Nullable EntryPoints translate(Routine code, boolean[] integers) {
    ClassFile translation = ClassFile.of(code, hints, integers);
    return translation == null ? null : translation.load();
  }
}
