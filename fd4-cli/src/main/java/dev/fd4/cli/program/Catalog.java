package dev.fd4.cli.program;

import dev.fd4.cli.io.UsageException;
import dev.fd4.core.Language;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.core.backend.Machine;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Finds languages, back ends and bytecode formats by the names that a user types. */
public final class Catalog {
  /** What {@code disasm} can list. */
  public static final List<String> LISTINGS =
      List.of("macchina", "macchina-stack", "register", "secd", "svml", "jvm", "closures");

  private Catalog() {}

  public static Language language(String name) {
    try {
      return Language.named(name);
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  /** Returns the back end of that name, or the default. */
  public static Backend backend(@Nullable String name) {
    try {
      return name == null ? Backend.standard() : Backend.named(name);
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  /** Returns the machine that shows {@code backend} step by step. */
  public static Machine machine(Backend backend) {
    String problem = backend.name() + " has no states to show; choose one of ";
    return backend
        .machine()
        .orElseThrow(() -> new UsageException(problem + String.join(", ", machineNames())));
  }

  public static List<String> machineNames() {
    return Backend.all().stream().filter(b -> b.machine().isPresent()).map(Backend::name).toList();
  }

  public static BytecodeFormat format(String name) {
    try {
      return BytecodeFormat.named(name.equals("macchina-stack") ? "macchina" : name);
    } catch (IllegalArgumentException e) {
      throw new UsageException(String.valueOf(e.getMessage()));
    }
  }

  /** Returns the language whose files end so, if there is one. */
  public static @Nullable Language languageOf(String extension) {
    for (Language language : Language.all()) {
      if (language.extensions().contains(extension.toLowerCase(Locale.ROOT))) {
        return language;
      }
    }
    return null;
  }

  /** Returns the bytecode format whose files end so, if there is one. */
  public static @Nullable BytecodeFormat formatOf(String extension) {
    for (BytecodeFormat format : BytecodeFormat.all()) {
      if (format.extensions().contains(extension.toLowerCase(Locale.ROOT))) {
        return format;
      }
    }
    return null;
  }

  public static boolean isKlambda(Language language) {
    return language.name().equals("kl");
  }

  /** Returns whether {@code --lang}, or else a file's ending, asks for Shen. */
  public static boolean isShen(@Nullable String language, String extension) {
    return (language == null ? extension : language).equalsIgnoreCase("shen");
  }

  /** Returns the name of the machine that traces {@code language} unless another is asked for. */
  public static String usualMachine(Language language) {
    String target = usualTarget(language);
    return target.equals("macchina") ? "cek" : target;
  }

  /** Returns the name of the stack machine that goes with {@code language} in its textbook. */
  public static String usualTarget(Language language) {
    return switch (language.name()) {
      case "simpl" -> "svml";
      case "lam" -> "secd";
      default -> "macchina";
    };
  }
}
