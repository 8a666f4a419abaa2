package io.mullion.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.mullion.query.type.QueryException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each case is a script, the text that its error underlines, and words that the error must hold. */
class ErrorsTest {
    private static final String BY_MINUTE = " FROM trades GROUP BY TUMBLE(ts, INTERVAL '1' MINUTE)";
    private static final String TUMBLED = " FROM TUMBLE(TABLE trades, DESCRIPTOR(ts), INTERVAL '1' MINUTE)";

    @Test
    void showsTheLineTheColumnTheTextAndTheFix() {
        assertThat(Scripts.error("SELECT sym,\r\n  SUM(prise)\r\n" + BY_MINUTE)).hasMessage("""
            line 2, column 7: Unknown column 'prise'
                SUM(prise)
                    ^^^^^
            Did you mean 'price'?""");
    }

    @Test
    void underlinesTheRightTextAfterWideCharacters() {
        assertThat(Scripts.error("SELECT '用户', qyt FROM trades").getMessage())
                .contains("\n" + " ".repeat(17) + "^^^\n");
    }

    @Test
    void quotesOnlyPartOfALongLine() {
        QueryException error =
                Scripts.error("SELECT " + "qty, ".repeat(500) + "qyt, " + "qty, ".repeat(500) + "1 FROM trades");

        assertThat(error.column()).isEqualTo(2508);
        assertThat(Scripts.underlined(error)).isEqualTo("qyt");
        assertThat(error.getMessage()).hasSizeLessThan(300);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
      SELEC 1 | SELEC | Did you mean SELECT?
      SELECT sym FORM trades | FORM | Did you mean FROM?
      SELECT sym FROM trades GRUOP BY sym | GRUOP | Did you mean GROUP?
      CREATE TABEL t (a INT) | TABEL | Did you mean TABLE?
      SELECT sym, FROM trades | FROM | Remove the comma
      CREATE TABLE t (a INT,) | ) | Remove the comma
      SELECT * FROM trades SELECT 1 | SELECT | semicolon
      CREATE TABLE t (a INT) WITH ('a' = 'b') INSERT INTO t SELECT 1 | INSERT | semicolon
      SELECT 'open FROM trades | ' | never closed
      SELECT 1 /* open | /* | never closed
      SELECT qty AS end FROM trades | end | backticks
      CREATE TABLE t (a INT, order INT) | order | backticks
      CREATE TABLE t (a INT b INT) | b | Expected ',' or ')'
      CREATE TABLE t (a) | ) | a type
      SELECT (1 + 2 | 2 | ends too soon
      SELECT U&'\\12' | U&'\\12' | four hexadecimal digits
      SELECT 1 + FROM trades | FROM | Expected an expression
      SELECT * FROM trades FETCH FIRST 3 LINES ONLY | LINES | Expected ROWS or ROW
      SELECT (qty - 1) day FROM trades | (qty - 1) day | put AS before
      SELECT (sym, qty) = ('A', 1, 2) FROM trades | ('A', 1, 2) | Expected 2 values
      SELECT ABS(qty FROM trades) | FROM | Is a ')' missing
      """)
    void explainsBadSyntax(String script, String underlined, String words) {
        check(script, underlined, words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
      SELECT * FROM trade | trade | Did you mean 'trades'?
      WITH bars AS (SELECT 1) SELECT * FROM brs | brs | Did you mean 'bars'?
      INSERT INTO trade SELECT 1 | trade | Did you mean 'trades'?
      INSERT INTO trades (sim) SELECT 'a' | sim | Did you mean 'sym'?
      SELECT SYM FROM trades | SYM | Did you mean 'sym'?
      SELECT * FROM (SELECT 'a' AS token) WHERE token = 'a' AND tokn = 'b' | tokn | Did you mean 'token'?
      SELECT x.sym FROM trades t | x | Unknown table 'x'
      SELECT * FROM trades WHERE sym = "ACME" | "ACME" | single quotes
      SELECT UPER(sym) FROM trades | UPER(sym) | Did you mean 'UPPER'?
      SELECT a FROM (SELECT sym AS a, venue AS a FROM trades) | a | more than one column
      CREATE TABLE t (a BIGNT) | BIGNT | Did you mean 'BIGINT'?
      CREATE TABLE t (a DATETIME) | DATETIME | TIMESTAMP(3)
      CREATE TABLE t (a DECIMAL(40, 2)) | DECIMAL(40, 2) | from 1 to 38
      CREATE TABLE t (a INT, a INT) | a | declared twice
      CREATE TABLE t (a INT, PRIMARY KEY (b) NOT ENFORCED) | b | Unknown column
      CREATE TABLE trades (a INT) | trades | already
      CREATE TABLE t (a INT, WATERMARK FOR a AS a) | WATERMARK FOR a AS a | needs a timestamp
      CREATE TABLE t (a TIMESTAMP, n INT, WATERMARK FOR a AS n + 1) | n + 1 | must be a timestamp
      CREATE TABLE t (WATERMARK FOR ts AS ts) LIKE trades | CREATE TABLE t (WATERMARK FOR ts AS ts) LIKE trades | OVERWRITING
      CREATE VIEW v (a, b) AS SELECT 1 | (a, b) | names 2 columns
      DROP VIEW trades | trades | Unknown view
      CREATE FUNCTION f AS 'no.such.Class' | 'no.such.Class' | not on the class path
      CREATE FUNCTION f AS 'java.lang.Thread' | 'java.lang.Thread' | not a Mullion function
      SET 'table.local-timezone' = 'UTC' | SET 'table.local-timezone' = 'UTC' | table.local-time-zone
      SELECT * FROM trades /*+ OPTIONS('pth' = 'x') */ | 'pth' = 'x' | Did you mean 'path'?
      CREATE TABLE t (a INT) WITH (type = 'datahub'); SELECT * FROM t | type = 'datahub' | filesystem
      INSERT INTO trades SELECT sym, venue, ts, qty, ts FROM trades | INSERT INTO trades | 'price' of 'trades' is DECIMAL
      INSERT INTO trades SELECT sym FROM trades | INSERT INTO trades | gives 1 columns
      SELECT 1 + ts * 2 FROM trades | ts * 2 | TIMESTAMP
      SELECT * FROM trades WHERE qty | qty | needs a condition
      SET execution.runtime-mode = batch; SELECT DISTINCT window_start, window_end $TUMBLED ORDER BY qty | qty | only by what it selects
      SET execution.runtime-mode = batch; SELECT sym FROM trades ORDER BY qtty | qtty | Did you mean
      SET execution.runtime-mode = batch; SELECT sym FROM trades ORDER BY 2 | 2 | no column 2
      SELECT 1 UNION ALL SELECT 1, 2 | UNION ALL | 1 and 2 columns
      """)
    void explainsBadNamesAndTypes(String script, String underlined, String words) {
        check(script, underlined, words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
      SELECT 1 + qty, COUNT(*) $BY_MINUTE | qty | neither grouped nor aggregated
      SELECT * $BY_MINUTE | * | 'sym' is neither grouped
      SELECT COUNT(*) $BY_MINUTE HAVING qty > 1 | qty | neither grouped
      SELECT window_time $TUMBLED GROUP BY window_start, window_end | window_time | neither grouped
      SELECT TUMBLE_END(ts, INTERVAL '2' MINUTE) $BY_MINUTE | TUMBLE_END(ts, INTERVAL '2' MINUTE) | Write TUMBLE_END(ts, INTERVAL '1' MINUTE)
      SELECT SESSION_END(ts, INTERVAL '1' MINUTE) $BY_MINUTE | SESSION_END(ts, INTERVAL '1' MINUTE) | does not match
      SELECT TUMBLE_END(ts, INTERVAL '1' MINUTE) FROM trades | TUMBLE_END(ts, INTERVAL '1' MINUTE) | GROUP BY TUMBLE
      SELECT TUMBLE_ROWTIME(PROCTIME(), INTERVAL '1' DAY) FROM trades GROUP BY TUMBLE(PROCTIME(), INTERVAL '1' DAY) | TUMBLE_ROWTIME(PROCTIME(), INTERVAL '1' DAY) | Use TUMBLE_PROCTIME
      SELECT 1 FROM trades GROUP BY TUMBLE(qty, INTERVAL '1' DAY) | qty | time attribute
      SELECT 1 FROM trades GROUP BY TUMBLE(ts + INTERVAL '1' DAY, INTERVAL '1' DAY) | ts + INTERVAL '1' DAY | time attribute
      SELECT * FROM TUMBLE(TABLE trades, DESCRIPTOR(sym), INTERVAL '1' DAY) | sym | time attribute
      SELECT 1 FROM trades GROUP BY TUMBLE(ts, INTERVAL '0' SECOND) | INTERVAL '0' SECOND | must be positive
      SELECT 1 FROM trades GROUP BY HOP(ts, INTERVAL '1' DAY, -INTERVAL '1' DAY) | -INTERVAL '1' DAY | negative
      SELECT 1 FROM trades GROUP BY TUMBLE(ts, 10) | 10 | INTERVAL '10' SECOND
      SELECT 1 FROM trades GROUP BY TUMBLE(ts, INTERVAL '0.0001' SECOND) | TUMBLE(ts, INTERVAL '0.0001' SECOND) | precision 6 or 9
      SELECT 1 FROM trades GROUP BY HOP(ts, INTERVAL '1' DAY) | HOP(ts, INTERVAL '1' DAY) | slide, size
      SELECT 1 $BY_MINUTE, SESSION(ts, INTERVAL '1' DAY) | SESSION(ts, INTERVAL '1' DAY) | only one window
      SELECT * FROM HOP(TABLE trades, DESCRIPTOR(ts), INTERVAL '1' DAY) | HOP(TABLE trades, DESCRIPTOR(ts), INTERVAL '1' DAY) | lacks its SIZE
      SELECT * FROM TUMBLE(TABLE trades, ts, INTERVAL '1' DAY) | ts | DESCRIPTOR
      SELECT * FROM TUMBLE(TABLE trades, DESCRIPTOR(ts), SIZ => INTERVAL '1' DAY) | SIZ | Did you mean 'SIZE'?
      SELECT SUM(MAX(qty)) $BY_MINUTE | MAX(qty) | do not nest
      SELECT ROW_NUMBER() OVER rnk $TUMBLED WINDOW rank AS (ORDER BY qty) | rnk | Did you mean 'rank'?
      SELECT 1 $TUMBLED WINDOW w AS (), w AS () | w | declared twice
      SELECT ROW_NUMBER() OVER (w ORDER BY ts) $TUMBLED WINDOW w AS (ORDER BY qty) | (w ORDER BY ts) | only an ORDER BY that it lacks
      SELECT ROW_NUMBER() OVER (ORDER BY ts) FROM trades | ROW_NUMBER() OVER (ORDER BY ts) | only within windows
      SELECT CURRENT_WATERMARK(qty) FROM trades | CURRENT_WATERMARK(qty) | one column of event time
      SET execution.runtime-mode = batch; SELECT CURRENT_WATERMARK(ts) FROM trades | CURRENT_WATERMARK(ts) | no watermark
      SET execution.runtime-mode = batch; SELECT sym, COUNT(*) FROM trades | sym | neither grouped
      SET table.exec.emit.allow-lateness = 1s; SELECT 1$BY_MINUTE LIMIT 1 | SELECT 1 FROM trades GROUP BY TUMBLE(ts, INTERVAL '1' MINUTE) LIMIT 1 | corrected later
      SELECT SUM(*) $BY_MINUTE | SUM(*) | Only COUNT
      SELECT SUM(sym) $BY_MINUTE | SUM(sym) | takes a number
      SELECT * FROM trades WHERE COUNT(*) > 1 | COUNT(*) | cannot be used here
      SELECT UPPER(DISTINCT sym) FROM trades | UPPER(DISTINCT sym) | no aggregate
      """)
    void explainsBadWindowsAndGroups(String script, String underlined, String words) {
        check(script, underlined, words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
      SELECT * FROM trades a JOIN trades b ON a.sym = b.sym | JOIN | joins
      SELECT * FROM trades LEFT OUTER JOIN trades b ON TRUE | LEFT | joins
      SELECT * FROM trades a, trades b | , | joins
      SELECT * FROM (SELECT * FROM trades, UNNEST(x)) | , | joins
      SELECT SUM(qty) OVER (ORDER BY ts) FROM trades | SUM(qty) OVER (ORDER BY ts) | OVER aggregation
      SELECT SUM(qty) OVER (ORDER BY ts ROWS 2 PRECEDING) FROM trades | ROWS | OVER aggregation
      SELECT SUM(qty) OVER w FROM trades WINDOW w AS (ORDER BY ts) | SUM(qty) OVER w | OVER aggregation
      SELECT SUM(qty) OVER w FROM trades WINDOW w AS (ORDER BY ts RANGE UNBOUNDED PRECEDING) | RANGE | OVER aggregation
      SELECT SUM(qty) OVER (ROWS 2 PRECEDING) FROM trades | 2 | OVER aggregation
      SELECT RANK() OVER (ORDER BY ts) $TUMBLED | RANK() OVER (ORDER BY ts) | RANK
      SELECT 1 FROM trades GROUP BY TUMBLE(ts, INTERVAL '1' MONTH) | INTERVAL '1' MONTH | month and year windows
      SELECT PERCENTILE(price, 0.5, qty) $BY_MINUTE | PERCENTILE(price, 0.5, qty) | PERCENTILE with a frequency
      SELECT (sym, qty) < ('A', 1) FROM trades | (sym, qty) | row values
      SELECT COUNT(*) FROM trades | COUNT(*) | aggregation without a window
      SELECT sym FROM trades GROUP BY sym | sym | GROUP BY without a window
      SELECT COUNT(*) $TUMBLED GROUP BY window_end | window_end | GROUP BY without a window
      SELECT DISTINCT sym FROM trades | DISTINCT | SELECT DISTINCT without a window
      SELECT 1 UNION SELECT 2 | UNION | UNION without a window
      SELECT 1 EXCEPT SELECT 2 | EXCEPT | EXCEPT
      SELECT * FROM trades ORDER BY qty, ts | qty | ORDER BY on a stream
      SELECT * FROM trades ORDER BY ts DESC | ts DESC | ORDER BY on a stream
      SELECT * FROM trades ORDER BY ts LIMIT 3 | ORDER BY ts LIMIT 3 | ORDER BY with a limit
      SELECT * FROM trades WHERE qty IN (SELECT 1) | SELECT | subqueries outside FROM
      SELECT * FROM trades WHERE EXISTS (SELECT 1) | EXISTS | subqueries outside FROM
      SELECT * FROM trades MATCH_RECOGNIZE (ORDER BY ts) | MATCH_RECOGNIZE | MATCH_RECOGNIZE
      SELECT * FROM TABLE(SPLIT('a')) | SPLIT | the table function SPLIT
      SELECT ARRAY[1] | [ | arrays and maps
      SELECT LAST_VALUE(qty) RESPECT NULLS $BY_MINUTE | LAST_VALUE(qty) RESPECT NULLS | RESPECT NULLS
      CREATE TABLE t (a ROW<b INT>) | ROW | the type ROW
      CREATE TABLE t (a MAP<INT, INT>) | MAP | the type MAP
      CREATE TABLE t (a ARRAY<INT>) | ARRAY<INT> | the type ARRAY
      CREATE TABLE t (a INT) PARTITIONED BY (a) | PARTITIONED | PARTITIONED BY
      CREATE TABLE t (a INT, PERIOD FOR SYSTEM_TIME) | FOR | lookup tables
      CREATE TABLE t (a TIMESTAMP, WATERMARK FOR a AS SOURCE_WATERMARK()) | SOURCE_WATERMARK() | SOURCE_WATERMARK()
      CREATE OR REPLACE TABLE t AS SELECT 1 | TABLE | CREATE OR REPLACE TABLE
      INSERT OVERWRITE trades SELECT 1 | OVERWRITE | INSERT OVERWRITE
      ALTER TABLE trades RENAME TO t | ALTER | ALTER statements
      CREATE CATALOG c | CATALOG | CREATE CATALOG
      USE other | other | catalogs and databases
      """)
    void refusesByName(String script, String underlined, String feature) {
        check(script, underlined, "Not supported: " + feature);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "CREATE TABLE t (a INT) WITH ('connector' = 'nothing', 'password' = 'hunter2'); SELECT * FROM t",
                "CREATE TABLE t (a INT) WITH (type = 'datahub', accessKey='hunter2'); SELECT * FROM t",
                "CREATE TABLE t (a BAD) WITH ('properties.sasl.jaas.config' = 'x password=\"it''s hunter2\";')",
                "CREATE TABLE t (a BAD) WITH ('url' = 'amqp://me:hunter2@host')",
                "CREATE TABLE t (a INT) WITH ('password' 'hunter2')",
                "CREATE TABLE t (a INT) WITH ('password' = hunter2)",
                "CREATE TABLE t (a INT) WITH ('password' = 'it's hunter2')",
                "CREATE TABLE t (a INT) WITH ('password' = 'hunter2)",
                "CREATE TABLE t (a INT) WITH ('user' = 'me, 'password' = 'hunter2')",
                "CREATE TABLE t (a INT) WITH ('password' =\n'hunter2' 'user' = 'me')",
                "SET s3.secret-key = hunter2; SELECT nothing"
            })
    void neverQuotesASecret(String script) {
        assertThat(Scripts.error(script).getMessage()).startsWith("line ").doesNotContainIgnoringCase("hunter2");
    }

    private static void check(String script, String underlined, String words) {
        QueryException error =
                Scripts.error(script.replace("$BY_MINUTE", BY_MINUTE).replace("$TUMBLED", TUMBLED));

        assertThat(error).hasMessageContaining(words);
        assertThat(Scripts.underlined(error)).as(error.getMessage()).isEqualTo(underlined);
    }
}
