package dev.fd4.cli.pack;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.fd4.cli.Main;
import dev.fd4.cli.command.Action;
import dev.fd4.cli.io.Console;
import dev.fd4.cli.io.ExitCode;
import dev.fd4.cli.io.UsageException;
import dev.fd4.cli.io.Utf8Arguments;
import dev.fd4.cli.program.Catalog;
import dev.fd4.cli.program.Grants;
import dev.fd4.cli.shen.Launcher;
import dev.fd4.core.Language;
import dev.fd4.core.Limits;
import dev.fd4.core.Program;
import dev.fd4.core.Source;
import dev.fd4.core.Value;
import dev.fd4.kl.KlEngine;
import dev.fd4.kl.Shen;
import dev.fd4.kl.shen.Loading;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;

/** Runs the program that {@link Packer} has put in this jar. Each argument is the program's own. */
public record Packaged(List<String> arguments) implements Action {
  static final String FOLDER = "fd4-program/";

  /** Has the language, and the name of each source under its number. The first is the program. */
  static final String INDEX = FOLDER + "index.properties";

  static final String KERNEL = FOLDER + "shen/";

  /** The entry point of a packaged jar. */
  public static void main(String[] arguments) {
    Main.start(new Packaged(List.of(Utf8Arguments.of(arguments))));
  }

  @Override
  public ExitCode execute(Console console) {
    Properties index = new Properties();
    Map<String, byte[]> sources = new LinkedHashMap<>();
    try {
      index.load(new StringReader(new String(resource(INDEX), UTF_8)));
      for (int i = 0; index.containsKey(String.valueOf(i)); i++) {
        sources.put(index.getProperty(String.valueOf(i)), resource(FOLDER + i));
      }
    } catch (IOException e) {
      throw new UsageException("this jar is damaged: " + e.getMessage());
    }
    Map.Entry<String, byte[]> first = sources.entrySet().iterator().next();
    Source main = Source.decode(first.getKey(), first.getValue());
    List<String> argv = Stream.concat(Stream.of(main.name()), arguments.stream()).toList();
    Grants grants =
        new Grants(
            Limits.defaults(),
            console.in(),
            console.err(),
            words(index, "classes"),
            words(index, "packages"));
    String language = index.getProperty("language");
    if (language.equals("shen")) {
      try (Shen shen =
          Shen.builder(Path.of(KERNEL + "klambda"))
              .engine(grants.engine().output(console.out()))
              .standardLibrary(true)
              .boot()) {
        shen.engine().eval(Loading.shelve(sources));
        Launcher.script(shen, main, argv);
      }
    } else if (language.equals("kl")) {
      try (KlEngine engine = grants.engine().library().output(console.out()).build()) {
        engine.set("*argv*", argv);
        engine.eval(main);
      }
    } else {
      Language typed = Catalog.language(language);
      Value value = Program.builder(typed).output(console.out()).compile(main).run().value();
      if (typed.printsValue()) {
        console.out().line(value.toString());
      }
    }
    return ExitCode.SUCCESS;
  }

  private static List<String> words(Properties index, String key) {
    return Stream.of(index.getProperty(key, "").split(" ", -1))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = Packaged.class.getResourceAsStream("/" + name)) {
      if (in == null) {
        throw new IOException("it lacks " + name);
      }
      return in.readAllBytes();
    }
  }
}
