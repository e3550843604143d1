package frost.data.format;

import frost.data.MissingMarks;
import frost.data.NumberSyntax;
import frost.data.Text;
import frost.data.formula.IsoDates;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A column as it is read: each cell is a number, a word or missing. Each word is kept once. */
public final class RawColumn {
  /** The most categories that a column may have. */
  public static final int CATEGORIES = 10_000;

  /** Enough for two spellings of every category. */
  private static final int SPELLINGS = 2 * CATEGORIES;

  private final String name;
  private final NumberSyntax syntax;
  private final MissingMarks missing;

  /** The marks that the site would read with if the job gave none. */
  private final MissingMarks own;

  /** The rows that are gaps by the job's marks only. */
  private final BitSet marked = new BitSet();

  private final Map<String, Word> dictionary = new LinkedHashMap<>();
  private double[] numbers = new double[0];
  private int[] wordIds = new int[0];
  private int size;
  private int numberCount;
  private boolean overflowed;

  /** Stands for all the words that there is no room for. */
  private @Nullable Word surplus;

  private final Set<Trait> traits;

  /** For clusters, a number from 1 for each way of writing a cell, and each row's number. */
  private final Map<String, Integer> codes = new HashMap<>();

  private int[] codeIds = new int[0];
  private final boolean clusters;
  private final boolean verbatim;

  /** The different ways in which numbers were written, where they may be codes. */
  private final Set<String> spellings = new HashSet<>();

  private boolean notesSpellings;

  /** What is known of a column before it is read. */
  enum Trait {
    /** Its numbers are codes. */
    CATEGORICAL,
    /** Its numbers are words. */
    VERBATIM,
    /** It names clusters, which count as they are written, and may be as many as the rows. */
    CLUSTERS
  }

  /** A text that is neither a number nor missing. */
  public static final class Word {
    private final int id;
    private final String text;
    private final int firstRow;
    private int count;

    private Word(int id, String text, int firstRow) {
      this.id = id;
      this.text = text;
      this.firstRow = firstRow;
    }

    /** From 1, in order of appearance. */
    public int id() {
      return id;
    }

    public String text() {
      return text;
    }

    public int firstRow() {
      return firstRow;
    }

    public int count() {
      return count;
    }
  }

  RawColumn(
      String name, NumberSyntax syntax, MissingMarks missing, MissingMarks own, Set<Trait> traits) {
    this.own = own;
    this.traits = traits;
    verbatim = traits.contains(Trait.VERBATIM);
    clusters = traits.contains(Trait.CLUSTERS);
    notesSpellings = traits.contains(Trait.CATEGORICAL);
    this.name = name;
    this.syntax = syntax;
    this.missing = missing;
  }

  /** A column of categories that count as they are written. Only an empty text is missing. */
  public static RawColumn ofCodes(String name, int rows, IntFunction<String> cells) {
    MissingMarks none = new MissingMarks(List.of(""));
    RawColumn column = new RawColumn(name, NumberSyntax.PLAIN, none, none, Set.of(Trait.VERBATIM));
    for (int row = 0; row < rows; row++) column.add(column.addText(cells.apply(row)));
    return column;
  }

  /** As if the file had only these rows. */
  RawColumn select(int[] rows) {
    RawColumn chosen = new RawColumn(name, syntax, missing, own, traits);
    chosen.reserve(rows.length);
    List<String> cells = List.copyOf(dictionary.keySet());
    for (int row : rows) {
      chosen.marked.set(chosen.size, marked.get(row));
      chosen.add(wordId(row) == 0 ? numbers[row] : chosen.addText(cells.get(wordId(row) - 1)));
    }
    if (clusters) chosen.codeIds = Arrays.stream(rows).map(this::cluster).toArray();
    chosen.spellings.addAll(spellings);
    chosen.overflowed = overflowed;
    return chosen;
  }

  /** Before the first cell. */
  void reserve(int rows) {
    numbers = new double[rows];
  }

  void add(Cells row, int cell) {
    if (cell < row.count()) add(row.chars(), row.start(cell), row.end(cell));
    else add(row.chars(), 0, 0);
  }

  void add(char[] chars, int from, int to) {

    double number = verbatim ? Double.NaN : syntax.parse(chars, from, to);
    if (Double.isNaN(number)) {
      if (from < to) number = addText(new String(chars, from, to - from));
    } else if (notesSpellings && spellings.size() < SPELLINGS) {
      spellings.add(new String(chars, from, to - from).replace(syntax.decimal(), '.'));
    }
    add(number);
    if (clusters) noteCluster(new String(chars, from, to - from));
  }

  /** Whether a number's text matters, so that the cell must be given as text. */
  boolean needsText() {
    return verbatim || notesSpellings || clusters;
  }

  void add(double number) {
    if (size == numbers.length) numbers = Arrays.copyOf(numbers, roomier());
    if (missing.marks(number)) {
      if (!own.marks(number)) marked.set(size);
      number = Double.NaN;
    }
    if (!Double.isNaN(number)) numberCount++;
    numbers[size++] = number;
  }

  public String name() {
    return name;
  }

  public int size() {
    return size;
  }

  /** NaN unless the cell is a number. */
  public double number(int row) {
    return numbers[row];
  }

  /** 0 unless the cell is a word. */
  public int wordId(int row) {
    return row < wordIds.length ? wordIds[row] : 0;
  }

  /** In a column of clusters, a number that equal cells share; 0 for a missing cell. */
  public int cluster(int row) {
    return row < codeIds.length ? codeIds[row] : 0;
  }

  /** Each row's word as a number, and NaN for any other cell. */
  public double[] byWord(ToDoubleFunction<Word> value) {
    double[] values =
        DoubleStream.concat(DoubleStream.of(Double.NaN), words().stream().mapToDouble(value))
            .toArray();
    return IntStream.range(0, size).mapToDouble(row -> values[wordId(row)]).toArray();
  }

  /** The rows without a value. Among numbers, a word such as "None" is none. */
  public BitSet gaps() {
    BitSet gaps = new BitSet();
    boolean numeric = numberCount > 0 && oddWords().isEmpty();
    for (int row = 0; row < size; row++) {
      if (Double.isNaN(numbers[row]) && (numeric || wordId(row) == 0)) gaps.set(row);
    }
    return gaps;
  }

  /** The rows that the job's marks make a gap and the site's would not, or the reverse. */
  public BitSet disputed() {
    BitSet disputed = (BitSet) marked.clone();
    BitSet revived = new BitSet();
    for (Word word : words()) revived.set(word.id, own.marks(word.text));
    for (int row = 0; row < size; row++) {
      if (revived.get(wordId(row))) disputed.set(row);
    }
    return disputed;
  }

  public int numberCount() {
    return numberCount;
  }

  public Collection<Word> words() {
    return dictionary.values();
  }

  /** The words that cannot stand for a gap among numbers. */
  public List<Word> oddWords() {
    return words().stream().filter(word -> !missing.marksAmongNumbers(word.text)).toList();
  }

  /** Whether there were more different words than are kept. */
  public boolean overflowed() {
    return overflowed;
  }

  /** Whether numbers were kept as words. */
  public boolean verbatim() {
    return verbatim;
  }

  /**
   * How its numbers were written, with a decimal point. Noted if the column is known to hold
   * categories, and otherwise from its first word on.
   */
  public Set<String> spellings() {
    return spellings;
  }

  public boolean empty() {
    return numberCount == 0 && dictionary.isEmpty();
  }

  /**
   * As numbers, with every word a gap. The array is trimmed in place, so no second copy is held.
   */
  public double[] numbers() {
    if (numbers.length != size) numbers = Arrays.copyOf(numbers, size);
    return numbers;
  }

  private void noteCluster(String cell) {
    int row = size - 1;
    if (Double.isNaN(numbers[row]) && wordId(row) == 0) return;
    if (row >= codeIds.length) codeIds = Arrays.copyOf(codeIds, roomier());
    codeIds[row] = codes.computeIfAbsent(Text.wordKey(cell, true), unseen -> codes.size() + 1);
  }

  /** Beyond the limit, a cell still counts as filled, and a date keeps its day. */
  private Word newWord(String cell, String text) {
    if (dictionary.size() < CATEGORIES || clusters) return word(cell, text);
    overflowed = true;
    double day = IsoDates.day(text);
    if (!Double.isNaN(day)) {
      String date = LocalDate.ofEpochDay((long) day).toString();
      return word(date, date);
    }
    if (missing.marksAmongNumbers(text)) return word(text, text);
    if (surplus == null) surplus = word(cell, text);
    return surplus;
  }

  private Word word(String cell, String text) {
    return dictionary.computeIfAbsent(cell, unseen -> new Word(dictionary.size() + 1, text, size));
  }

  private int roomier() {
    return size + size / 2 + 16;
  }

  private double addText(String cell) {
    Word word = dictionary.get(cell);
    if (word == null) {
      String text = Text.tidy(cell);
      if (missing.marks(text)) {
        if (!own.marks(text)) marked.set(size);
        return Double.NaN;
      }
      double number = syntax.parse(text);
      if (!verbatim && !Double.isNaN(number)) return number;
      word = newWord(cell, text);
      notesSpellings |= !missing.marksAmongNumbers(text);
    }
    if (size >= wordIds.length)
      wordIds = Arrays.copyOf(wordIds, Math.max(numbers.length, roomier()));
    wordIds[size] = word.id;
    word.count++;
    return Double.NaN;
  }
}
