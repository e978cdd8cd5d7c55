import java.time.Instant

interface HearthModel {
    /** By their names in JSON, without those that are left out. */
    fun fields(): Map<String, Any?>

    fun toJson(): Map<String, Any?> = encodeObject(this)
}

/** One of a list of strings, which the server may add to. */
interface HearthValue {
    val value: String
}

/** For a field that can be set, cleared, or left as it is by passing nothing. */
sealed interface Change<out T> {
    data class To<out T>(val value: T) : Change<T>

    data object Clear : Change<Nothing>
}

internal infix fun String.ifSet(value: Any?): Pair<String, Any?>? = value?.let { this to it }

internal fun fieldsOf(vararg fields: Pair<String, Any?>?): Map<String, Any?> = fields.filterNotNull().toMap()

internal fun encodeObject(value: Any?): Map<String, Any?> =
    if (value == null) emptyMap() else Read.map(Read.json).fromJson(encode(value, emptyList()))

/** What could never reach the server gets the error that the server would give. */
private fun encode(value: Any?, path: List<Any>): Any? {
    fun refuse(problem: String): Nothing {
        val field = if (path.isEmpty()) "input" else path.joinToString(".")
        throw HearthException("invalid-argument", HearthReason.INVALID_INPUT, "$field: $problem", mapOf("field" to field))
    }
    // Far past the server's limit. It stops a cycle.
    if (path.size > 200) refuse("nests too deep")
    return when (value) {
        null, is String, is Boolean -> value
        is Number -> if (value.toDouble().isFinite()) value else refuse("must be a finite number")
        is Instant -> value.toString()
        is HearthValue -> value.value
        is HearthModel -> encode(value.fields(), path)
        is Change.To<*> -> encode(value.value, path)
        is Change.Clear -> null
        is List<*> -> value.mapIndexed { at, item -> encode(item, path + at) }
        is Map<*, *> -> value.entries.associate { (key, member) ->
            if (key is String) key to encode(member, path + key) else refuse("must have strings as keys")
        }
        else -> refuse("must be a JSON value")
    }
}

/** JSON text, for shared lists. Kotlin has no parser of its own, and `org.json` is only on Android. */
internal object HearthJson {
    fun write(value: Any?): String = when (value) {
        is String -> value.asIterable().joinToString("", "\"", "\"") {
            if (it < ' ' || it in "\"\\" || it.isSurrogate()) "\\u" + it.code.toString(16).padStart(4, '0') else "$it"
        }
        is List<*> -> value.joinToString(",", "[", "]") { write(it) }
        is Map<*, *> -> value.entries.joinToString(",", "{", "}") { "${write(it.key)}:${write(it.value)}" }
        else -> value.toString()
    }

    fun parse(text: String): Any? = JsonParser(text).whole()
}

private class JsonParser(private val text: String) {
    private var at = 0

    fun whole(): Any? = value().also { if (text.substring(at).isNotBlank()) fail() }

    private fun fail(): Nothing = throw Misfit("must be JSON text, which it is not at position $at")

    private fun next(): Char = text.getOrNull(at++) ?: fail()

    private fun take(token: String): Boolean {
        while (text.getOrNull(at)?.isWhitespace() == true) at++
        return text.startsWith(token, at).also { if (it) at += token.length }
    }

    private fun value(): Any? = when {
        take("null") -> null
        take("true") -> true
        take("false") -> false
        take("\"") -> string()
        take("[") -> members("]") { value() }
        take("{") -> members("}") { (if (take("\"")) string() else fail()) to (if (take(":")) value() else fail()) }.toMap()
        else -> number()
    }

    private fun <T> members(end: String, member: () -> T): List<T> {
        val all = mutableListOf<T>()
        while (!take(end)) all.add(if (all.isEmpty() || take(",")) member() else fail())
        return all
    }

    private fun number(): Number {
        val start = at
        while (at < text.length && text[at] in "+-.eE0123456789") at++
        val digits = text.substring(start, at)
        return digits.toIntOrNull() ?: digits.toLongOrNull() ?: digits.toDoubleOrNull() ?: fail()
    }

    private fun string(): String {
        val read = StringBuilder()
        while (true) {
            when (val char = next()) {
                '"' -> return read.toString()
                '\\' -> read.append(escaped())
                else -> read.append(char)
            }
        }
    }

    private fun escaped(): Char = when (val char = next()) {
        'u' -> "${next()}${next()}${next()}${next()}".toIntOrNull(16)?.toChar() ?: fail()
        else -> "\"\\/\b\u000c\n\r\t".getOrNull("\"\\/bfnrt".indexOf(char)) ?: fail()
    }
}
