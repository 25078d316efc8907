package dev.fd4.cli.command;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlainGrammarTest {
  private static final List<String> COMMANDS = List.of("run", "eval", "shen");
  private static final List<String> FLAGS =
      List.of(
          "--lang --backend --value --max-steps --max-depth --max-memory --timeout --kernel -e --"
              .split(" ", -1));
  private static final List<String> OPERANDS =
      List.of("a.fd4", "kl", "", "-", "-1", "@p", "run", "(+ 1 2)", "\"x\"", "a=b", "--help");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run a.fd4",
        "run --backend jvm --value --max-steps 9 --timeout 2 a.fd4",
        "run --lang kl -",
        "eval --lang kl 1",
        "shen --kernel k -e 1 -e 2 a.shen b.shen"
      })
  void takesEverydayCommandLines(String line) {
    String[] words = line.split(" ", -1);
    assertNotNull(PlainGrammar.parse(words));
    assertAgreement(words);
  }

  @Test
  void agreesWithTheWholeGrammarOnWhateverItTakes() {
    Random random = new Random(7);
    int taken = 0;
    for (int i = 0; i < 1500; i++) {
      List<String> line = new ArrayList<>(List.of(pick(COMMANDS, random)));
      for (int n = random.nextInt(6); n > 0; n--) {
        line.add(
            pick((line.size() % 2 == 1) == (random.nextInt(5) > 0) ? FLAGS : OPERANDS, random));
      }
      line.add(pick(OPERANDS, random));
      String[] words = line.toArray(String[]::new);
      if (PlainGrammar.parse(words) != null) {
        assertAgreement(words);
        taken++;
      }
    }
    assertTrue(taken > 200, "only " + taken + " lines were compared");
  }

  private static String pick(List<String> words, Random random) {
    return words.get(random.nextInt(words.size()));
  }

  private static void assertAgreement(String[] words) {
    assertEquals(
        describe(Grammar.parse(words)), describe(PlainGrammar.parse(words)), List.of(words) + "");
  }

  private static String describe(Action action) {
    return action.getClass().getName() + new Gson().toJson(action);
  }
}
