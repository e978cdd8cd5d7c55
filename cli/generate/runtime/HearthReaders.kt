import java.time.Instant
import java.time.OffsetDateTime
import java.time.format.DateTimeParseException

/** Makes a [T] from the maps, lists and numbers that an SDK gives. Each model's companion is one. */
fun interface HearthReader<out T> {
    fun fromJson(json: Any?): T
}

internal class Misfit(problem: String) : IllegalArgumentException(problem)

internal object Read {
    private inline fun <reified T : Any> expect(json: Any?, what: String): T = json as? T ?: throw Misfit("must be $what")

    private fun members(json: Any?): Map<*, *> = expect(json, "an object")

    val string = HearthReader { expect<String>(it, "a string") }
    val boolean = HearthReader { expect<Boolean>(it, "true or false") }

    // A number arrives as an Int, a Long or a Double, whatever it was.
    val integer = HearthReader { expect<Number>(it, "a number").toLong() }
    val number = HearthReader { expect<Number>(it, "a number").toDouble() }
    val json = HearthReader<Any?> { it }

    val time = HearthReader<Instant> {
        try {
            OffsetDateTime.parse(string.fromJson(it)).toInstant()
        } catch (error: DateTimeParseException) {
            throw Misfit("must be a time: ${error.message}")
        }
    }

    fun <T> nullable(reader: HearthReader<T>) = HearthReader<T?> { it?.let(reader::fromJson) }

    fun <T> list(reader: HearthReader<T>) = HearthReader { expect<List<*>>(it, "a list").map(reader::fromJson) }

    fun <T> map(reader: HearthReader<T>) = HearthReader { json ->
        members(json).keys.map(string::fromJson).associateWith { field(json, it, reader) }
    }

    fun <T> field(json: Any?, key: String, reader: HearthReader<T>): T {
        val value = members(json)[key]
        try {
            return reader.fromJson(value)
        } catch (error: Misfit) {
            throw Misfit("$key: ${error.message}")
        }
    }

    fun <T> change(json: Any?, key: String, reader: HearthReader<T>): Change<T>? = when {
        !members(json).containsKey(key) -> null
        members(json)[key] == null -> Change.Clear
        else -> Change.To(field(json, key, reader))
    }

    fun fits(json: Any?, keys: List<String>, vararg tags: Pair<String, List<Any>>): Boolean {
        val members = members(json)
        fun comparable(value: Any?): Any? = if (value is Number) value.toDouble() else value
        return keys.all { members.containsKey(it) } &&
            tags.all { (key, values) -> comparable(members[key]) in values.map(::comparable) }
    }

    fun <T> ifFitting(json: Any?, reader: HearthReader<T>): T? =
        try {
            reader.fromJson(json)
        } catch (_: Misfit) {
            null
        }
}
