package dev.fd4.cli.program;

import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.io.UserFiles;
import dev.fd4.core.Language;
import dev.fd4.core.backend.Backend;
import dev.fd4.core.backend.BytecodeFormat;
import dev.fd4.core.backend.Executable;
import dev.fd4.core.backend.Machine;
import dev.fd4.core.backend.Run;
import dev.fd4.core.backend.Stepper;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A verified bytecode file, which runs on its own machine and no other. */
public record BytecodeProgram(String file, BytecodeFormat format, BytecodeFormat.Loaded code)
    implements Subject {
  public static BytecodeProgram read(BytecodeFormat format, String file) {
    return new BytecodeProgram(file, format, format.read(file, UserFiles.bytes(file)));
  }

  @Override
  public Language language() {
    return Catalog.language(code.language().orElse("fd4"));
  }

  @Override
  public Backend backend(@Nullable String name) {
    requireOwnMachine(name);
    return code.machine();
  }

  @Override
  public Executable compile(Backend backend) {
    return code;
  }

  @Override
  public Stepper start(Machine machine, Run run) {
    return code.start(run);
  }

  @Override
  public String listing(@Nullable String target) {
    requireOwnMachine(target);
    return code.listing();
  }

  private void requireOwnMachine(@Nullable String name) {
    if (name != null && !List.of("auto", format.name(), code.machine().name()).contains(name)) {
      throw new UsageException(
          "%s is bytecode for %s; %s needs its source"
              .formatted(
                  file,
                  format.name(),
                  name.equals("register") ? name : Catalog.backend(name).name()));
    }
  }
}
