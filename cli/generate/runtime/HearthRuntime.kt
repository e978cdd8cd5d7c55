import java.util.UUID
import kotlin.random.Random
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.Flow
import kotlinx.coroutines.flow.flow

/** Sends `data` to the callable `hearth`. It reports a failure with [HearthException.fromCallable]. */
typealias HearthTransport = suspend (data: Map<String, Any?>) -> Any?

class HearthException(
    /** The broad kind, such as `not-found`. */
    val code: String,
    /** The exact cause. Branch on this, not on the message. */
    val reason: HearthReason,
    override val message: String,
    /** Whatever else the server said, such as the `field` at fault. */
    val details: Map<String, Any?> = emptyMap(),
    cause: Throwable? = null,
) : Exception(message, cause) {
    /** That of the call. Pass it to the same method to try again without writing twice. */
    val requestId: String? get() = details["requestId"] as? String

    // These two codes come from Google's front end: the function is not deployed, or not open to callers.
    internal val mayPass: Boolean
        get() = reason.value in listOf("no-answer", "contention", "internal", "index-not-ready") &&
            code !in listOf("not-found", "permission-denied")

    companion object {
        /** From the parts of the SDK's exception. */
        fun fromCallable(code: String, message: String?, details: Any?, cause: Throwable? = null): HearthException {
            val kind = code.lowercase().replace('_', '-')
            val said = Read.ifFitting(details, Read.map(Read.json)).orEmpty()
            // The SDK itself refuses an expired token, before Hearth can give a reason.
            val reason = said["reason"] as? String ?: if (kind == "unauthenticated") "sign-in-required" else "no-answer"
            return HearthException(kind, HearthReason(reason), message ?: kind, said, cause)
        }
    }
}

class HearthPage<out T>(
    /** There may be few or none, even before the end. */
    val items: List<T>,
    /** Null at the end. */
    val cursor: String?,
    private val fetch: suspend (cursor: String) -> HearthPage<T>,
) {
    /** The page after this one, or null at the end. */
    suspend fun next(): HearthPage<T>? = cursor?.let { fetch(it) }

    /** The items of this page and of all later ones, which are fetched as they are needed. */
    fun all(): Flow<T> = flow {
        var page: HearthPage<T>? = this@HearthPage
        while (page != null) {
            for (item in page.items) emit(item)
            page = page.next()
        }
    }
}

internal class HearthCaller(
    private val transport: HearthTransport,
    private val retries: Int,
    private val currentUserId: () -> String?,
) {
    suspend fun <T> call(op: String, requestId: String?, reader: HearthReader<T>, input: Any?): T {
        val id = requestId ?: UUID.randomUUID().toString()
        val message = encodeObject(input) + mapOf("op" to op, "requestId" to id)
        val isOfLists = op.startsWith("lists.")
        val result = send(if (isOfLists) mapJsonFields(message, HearthJson::write) + ("jsonText" to true) else message)
        try {
            return reader.fromJson(if (isOfLists) fromJsonText(result) else result)
        } catch (error: Misfit) {
            val problem = "The result of $op does not fit this client. Generate it again. ${error.message}"
            throw HearthException("internal", HearthReason.UNEXPECTED_RESULT, problem, mapOf("requestId" to id), error)
        }
    }

    suspend fun <T> page(op: String, requestId: String?, reader: HearthReader<T>, input: Map<String, Any?>): HearthPage<T> {
        // A copy, so that later pages are of the same list whatever becomes of the arguments.
        val sent = encodeObject(input)
        val readPage = HearthReader { json ->
            HearthPage(Read.field(json, "items", Read.list(reader)), Read.field(json, "cursor", Read.nullable(Read.string))) {
                page(op, null, reader, sent + ("cursor" to it))
            }
        }
        return call(op, requestId, readPage, sent)
    }

    /** Every attempt carries the same request id, so a write lands once however many get through. */
    private suspend fun send(message: Map<String, Any?>): Any? {
        val callerId = currentUserId()
        var failures = 0
        while (true) {
            try {
                return transport(message)
            } catch (error: HearthException) {
                if (failures < retries && error.mayPass) {
                    delay(((250 shl minOf(failures++, 5)) * (1 + Random.nextDouble())).toLong())
                    // A retry would go out as whoever is signed in by now.
                    if (currentUserId() == callerId) continue
                }
                val details = error.details + ("requestId" to message["requestId"])
                throw HearthException(error.code, error.reason, error.message, details, error.cause)
            }
        }
    }
}

/** The callable protocol can't carry every JSON value, so these fields of a shared list travel as text. */
private fun mapJsonFields(message: Any?, convert: (Any?) -> Any?): Map<String, Any?> =
    Read.map(Read.json).fromJson(message).mapValues { (key, value) ->
        if (key in listOf("data", "patch", "path", "readOnly", "writable")) convert(value) else value
    }

private fun fromJsonText(result: Any?): Any? {
    fun parse(json: Any?) = mapJsonFields(json) { HearthJson.parse(Read.string.fromJson(it)) }
    val members = Read.map(Read.json).fromJson(result)
    val items = members["items"] as? List<*> ?: return parse(members)
    return members + ("items" to items.map(::parse))
}
