package dev.fd4.cli.program;

import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.core.Language;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.Stepper;
import dev.fd4.core.values.Nil;
import java.nio.file.Files;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The program that a command works on, whether it came as source or as bytecode. */
public sealed interface Subject permits SourceProgram, BytecodeProgram {
  /** Returns the language that prepares its runs and writes its values. */
  Language language();

  /** Returns the back end of that name, or the default, provided that it can run this program. */
  Backend backend(@Nullable String name);

  Executable compile(Backend backend);

  Stepper start(Machine machine, Run run);

  /** Returns the code for {@code target}, or for the machine that goes with the language. */
  String listing(@Nullable String target);

  /** Writes a final value. An empty program of a language without lists has none. */
  default Optional<String> show(Object value) {
    return value.equals(Nil.NIL) && !Catalog.isKlambda(language())
        ? Optional.empty()
        : Optional.of(language().show(value));
  }

  /** Reads a file, or standard input, in the given language or else the one its ending tells. */
  static Subject read(String file, @Nullable String languageName, Console console) {
    String extension = UserFiles.extension(file);
    Language language =
        languageName == null ? Catalog.languageOf(extension) : Catalog.language(languageName);
    if (language != null) {
      return new SourceProgram(language, UserFiles.source(file, console));
    }
    BytecodeFormat format = Catalog.formatOf(extension);
    if (format != null) {
      return BytecodeProgram.read(format, file);
    }
    if (file.equals(UserFiles.STANDARD)) {
      throw new UsageException("standard input needs --lang fd4, kl, simpl or lam");
    }
    if (!Files.isRegularFile(UserFiles.path(file))) {
      UserFiles.source(file, console); // That it cannot be read is the more useful thing to say.
    }
    throw new UsageException(
        extension.equals("shen")
            ? file + " is Shen, which only 'fd4 run' and 'fd4 shen' take"
            : "cannot tell the language of "
                + file
                + "; give --lang, or end its name in .fd4, .kl, .spl, .simpl or .lam");
  }
}
