package frost.data.formula;

import frost.data.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A word or a sign of a formula. {@code text} is without any quotes. */
record Token(Kind kind, String text, int position) {
  enum Kind {
    NAME,
    BACKQUOTED,
    NUMBER,
    STRING,
    SIGN,
    END
  }

  static final Pattern PLAIN_NAME = Pattern.compile("[\\p{L}._][\\p{L}\\p{M}\\p{N}._]*+");

  private static final Pattern NUMBER =
      Pattern.compile("(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?");
  private static final Pattern SIGN = Pattern.compile("%in%|[<>=!]=|\\*\\*|[-+*/^:~(),<>!&|=]");

  /** All of a formula's tokens, of which the last is the end. */
  static List<Token> all(FormulaText formula) {
    String text = formula.text();
    List<Token> tokens = new ArrayList<>();
    Matcher matcher = NUMBER.matcher(text);
    for (int at = 0; at < text.length(); ) {
      char first = text.charAt(at);
      if (Text.blank(first)) {
        at++;
      } else if (first == '`' || first == '"' || first == '\'') {
        at = quoted(formula, at, tokens);
      } else {
        Kind kind;
        if (matcher.usePattern(NUMBER).region(at, text.length()).lookingAt()) kind = Kind.NUMBER;
        else if (matcher.usePattern(PLAIN_NAME).lookingAt()) kind = Kind.NAME;
        else if (matcher.usePattern(SIGN).lookingAt()) kind = Kind.SIGN;
        else {
          throw formula.mistake(
              at,
              Text.quote(Character.toString(text.codePointAt(at)))
                  + " has no meaning here. Put a column's name in backquotes if it holds such a"
                  + " character.");
        }
        tokens.add(new Token(kind, matcher.group().equals("**") ? "^" : matcher.group(), at));
        at = matcher.end();
      }
    }
    tokens.add(new Token(Kind.END, "", text.length()));
    return tokens;
  }

  boolean is(String sign) {
    return kind == Kind.SIGN && text.equals(sign);
  }

  /**
   * Adds the token that a quote opens, and returns where it ends. A backslash keeps the next
   * character.
   */
  private static int quoted(FormulaText formula, int start, List<Token> tokens) {
    String text = formula.text();
    char quote = text.charAt(start);
    StringBuilder inner = new StringBuilder();
    for (int at = start + 1; at < text.length(); at++) {
      if (text.charAt(at) == quote) {
        boolean testsForGap =
            quote != '`'
                && inner.isEmpty()
                && Stream.of("==", "!=")
                    .anyMatch(
                        sign ->
                            (!tokens.isEmpty() && tokens.get(tokens.size() - 1).is(sign))
                                || text.substring(start + 2).stripLeading().startsWith(sign));
        if (Text.tidy(inner.toString()).isEmpty() && !testsForGap)
          throw formula.mistake(
              start,
              "these quotes are empty. Fill them, or test for an empty cell with x == \"\".");
        tokens.add(
            new Token(quote == '`' ? Kind.BACKQUOTED : Kind.STRING, inner.toString(), start));
        return at + 1;
      }
      if (text.charAt(at) == '\\' && at + 1 < text.length()) at++;
      inner.append(text.charAt(at));
    }
    throw formula.mistake(start, "this quote is never closed. Close it.");
  }
}
