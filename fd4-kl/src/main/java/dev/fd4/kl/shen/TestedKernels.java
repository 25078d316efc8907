package dev.fd4.kl.shen;

import java.util.HashMap;
import java.util.Map;

/**
 * The fingerprints against which the native overrides are tested: community 41.1 and S41.2. When an
 * override is added, {@code OverridesTest} fails and shows the row that it needs.
 */
final class TestedKernels {
  private static final String COMMUNITY =
      """
      b3b30fc8af71ce98 shen.+string?
      2ba69a7a764d9293 variable?
      169ada37aba285ad integer?
      d061cf53a5a25d66 vector
      39cfdc49afc32973 @p
      3fad1b8115699d89 tuple?
      25ee97ce99f9cbc0 element?
      1f8ccd9a7610ee45 assoc
      8ae332949d028a9d reverse
      8c0df522b343312c append
      14c88aaa8247e835 length
      c9071debe7d24302 shen.assoc->
      ae7597ae55a69ff9 shen.dict
      cf7510938ad79683 put
      179f52f425d19c27 hash
      179f52f425d19c27 get
      179f52f425d19c27 arity
      ea9ec5e0c7276920 shen.pvar?
      8f3fc9f803e209ff shen.lazyderef
      0698692b0ce6423a shen.deref
      cef230dccdf353a1 shen.newpv
      caf46f44a95be1c5 shen.gc
      d99d5a94a8d0e85a shen.unlocked?
      7a43a786e277e723 shen.beta
      54ad9405edf1faaa shen.<s-exprs>
      """;

  private static final String S_SERIES =
      """
      b3b30fc8af71ce98 shen.+string?
      2ba69a7a764d9293 variable?
      169ada37aba285ad integer?
      d061cf53a5a25d66 vector
      39cfdc49afc32973 @p
      a098045b4f37471e tuple?
      25ee97ce99f9cbc0 element?
      1f8ccd9a7610ee45 assoc
      8ae332949d028a9d reverse
      8c0df522b343312c append
      14c88aaa8247e835 length
      c9071debe7d24302 shen.assoc->
      6dde45ec7abbd346 put
      434a4b334957689f hash
      434a4b334957689f get
      434a4b334957689f arity
      33669b2fa3c6baf4 shen.pvar?
      d8079f46e0815bd3 shen.lazyderef
      4f603e79e985940e shen.deref
      cef230dccdf353a1 shen.newpv
      caf46f44a95be1c5 shen.gc
      d99d5a94a8d0e85a shen.unlocked?
      118ae1b37d1ca627 shen.beta
      7ad2fa34f7afb2c5 shen.<s-exprs>
      """;

  private TestedKernels() {}

  /** Returns the fingerprint of each overridden function. */
  static Map<String, Long> fingerprints(Layout layout) {
    Map<String, Long> fingerprints = new HashMap<>();
    for (String row : (layout == Layout.COMMUNITY ? COMMUNITY : S_SERIES).split("\n", -1)) {
      int space = row.indexOf(' ');
      if (space > 0) {
        fingerprints.put(row.substring(space + 1), Long.parseUnsignedLong(row, 0, space, 16));
      }
    }
    return fingerprints;
  }
}
