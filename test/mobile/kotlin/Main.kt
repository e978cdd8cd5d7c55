// Prints what happened as JSON, for clients.test.ts. dart/main.dart does the same.
import com.example.hearth.*
import java.net.HttpURLConnection
import java.net.Proxy
import java.net.URI
import java.time.Instant
import kotlinx.coroutines.delay
import kotlinx.coroutines.flow.toList
import kotlinx.coroutines.runBlocking

fun post(url: String, body: Any, token: Any? = null): Map<*, *> {
    val http = URI(url).toURL().openConnection(Proxy.NO_PROXY) as HttpURLConnection
    http.doOutput = true
    http.setRequestProperty("Content-Type", "application/json")
    if (token != null) http.setRequestProperty("Authorization", "Bearer $token")
    http.outputStream.use { it.write(HearthJson.write(body).toByteArray()) }
    val answer = if (http.responseCode < 400) http.inputStream else http.errorStream
    return HearthJson.parse(answer.use { it.readBytes().decodeToString() }) as Map<*, *>
}

fun signUp(authUrl: String, callableUrl: String): HearthTransport {
    val token = post(authUrl, mapOf("returnSecureToken" to true))["idToken"]
    return { data ->
        val answer = post(callableUrl, mapOf("data" to asAndroidSends(data)), token)
        val error = answer["error"] as Map<*, *>?
        if (error != null) throw HearthException.fromCallable("${error["status"]}", "${error["message"]}", error["details"])
        answer["result"]
    }
}

fun mapLeaves(json: Any?, convert: (Any?) -> Any?): Any? = when (json) {
    is Map<*, *> -> json.mapValues { mapLeaves(it.value, convert) }
    is List<*> -> json.map { mapLeaves(it, convert) }
    else -> convert(json)
}

/** The callable protocol wraps a Long. */
fun asAndroidSends(json: Any?): Any? = mapLeaves(json) {
    if (it is Long) mapOf("@type" to "type.googleapis.com/google.protobuf.Int64Value", "value" to "$it") else it
}

/** With whole numbers as doubles. */
fun loosely(json: Any?): Any? = mapLeaves(json) { if (it is Number) it.toDouble() else it }

suspend fun failure(call: suspend () -> Any?): Map<String, Any?> =
    try {
        mapOf("result" to "${call()}")
    } catch (error: HearthException) {
        mapOf("code" to error.code, "reason" to error.reason.value, "message" to error.message, "requestId" to error.requestId)
    }

suspend fun mainJob(suffix: String, newUser: () -> HearthTransport): Map<String, Any?> {
    val (asAna, asBen, asCleo) = List(3) { newUser() }
    val ana = Hearth(transport = asAna)
    val ben = Hearth { loosely(asBen(it)) }
    val author = ana.profiles.create(handle = "ana_$suffix", displayName = "Sample Ana", bio = "Bakes")
    val reader = ben.profiles.create(handle = "ben_$suffix", displayName = "Sample Ben")
    val relation = ben.graph.follow(userId = author.id)
    val first = ana.posts.create(text = "One 🍞", requestId = "first")
    val repeated = ana.posts.create(text = "One 🍞", requestId = "first")
    ana.posts.create(text = "Two", visibility = PostVisibility.FOLLOWERS)

    val attempts = mutableListOf<Any?>()
    val unlucky = Hearth { data ->
        attempts.add(data["requestId"])
        val result = asAna(data)
        if (attempts.size == 1) throw HearthException.fromCallable("UNAVAILABLE", "The answer was lost.", null)
        result
    }
    unlucky.posts.create(text = "Three")
    ben.likes.set(postId = first.id, kind = LikeKind.LOVE)
    ben.comments.create(postId = first.id, text = "Nice")

    val deadline = Instant.now().plusSeconds(100)
    var feed = emptyList<Post>()
    while (Instant.now() < deadline) {
        feed = ben.feeds.home(limit = 2).all().toList().map { it.post }
        if (feed.size >= 3 && feed.last().counts.likes > 0 && feed.last().counts.comments > 0) break
        delay(250)
    }

    val renamed = ana.profiles.update(patch = ProfilesUpdatePatch(displayName = "Sample Anna"))
    val cleared = ana.profiles.update(patch = ProfilesUpdatePatch(bio = Change.Clear))
    ana.graph.follow(userId = reader.id)
    val message = ana.messages.send(userId = reader.id, text = "Hi")
    suspend fun react(emoji: String?) = ben.messages.react(message.conversationId, message.id, emoji).reactions.size
    val list = ana.lists.create(title = "Shop", data = mapOf("@type" to "a\"\\\n🍞", "n" to listOf(1, 2.5, null)))
    ana.lists.patch(listId = list.id, patch = listOf(PatchOperationAdd(path = "/none", value = null)))

    val shown = mutableListOf<String>()
    val cleo = Hearth(transport = asCleo)
    cleo.profiles.create(handle = "cleo_$suffix", displayName = "Sample Cleo")
    example(cleo) { shown.add(it) }

    return mapOf(
        "shown" to shown,
        "following" to relation.following,
        "repeatedIsFirst" to (repeated == first),
        "attempts" to attempts,
        "firstPage" to ben.feeds.home(limit = 2).items.size,
        "feed" to feed.map { it.text },
        "liked" to feed.last().run { listOf<Any>(counts.likes, counts.comments, viewer.like == LikeKind.LOVE) },
        "comments" to ana.comments.list(postId = first.id).items.map {
            when (it) {
                is Comment -> it.text
                is DeletedComment, is CommentOrDeletedCommentUnknown -> null
            }
        },
        "notFound" to failure { ben.posts.get(postId = "none", requestId = "mine") },
        "reused" to failure { ana.posts.create(text = "Other", requestId = "first") },
        "bios" to listOf(renamed.bio, cleared.bio, cleared.displayName),
        "reactions" to listOf(react("👍"), react(null)),
        "list" to ana.lists.get(listId = list.id).data,
        "history" to ana.lists.history(listId = list.id, limit = 1).items.map { it.patch.single().toJson() },
        "post" to first.toJson(),
    )
}

suspend fun attemptsAt(code: String, reason: String?, signsOut: Boolean = false): Int {
    var attempts = 0
    val hearth = Hearth(retries = 1, currentUserId = { if (signsOut && attempts > 0) null else "ana" }) {
        attempts++
        throw HearthException.fromCallable(code, null, mapOf("reason" to reason))
    }
    failure { hearth.posts.create(text = "Hi") }
    return attempts
}

suspend fun scripted(post: Map<*, *>): Map<String, Any?> {
    fun answering(result: Any?) = Hearth { loosely(result) }
    suspend fun postWith(vararg fields: Pair<String, Any?>) = answering(post + fields).posts.get(postId = "p")
    val sent = mutableListOf<Any?>()
    val echo = Hearth { loosely(it.also(sent::add)) }.app.class_
    val echoed = echo.echo(
        class_ = 1, firstName = 2, firstName_ = 3, n2fa = 4,
        note = Change.Clear,
        mood = AppClassEchoMood.IN,
        shape = AppClassEchoResultShapeCircle(radius = 2.0),
        tree = Change2("a", listOf(Change2("b", emptyList()))),
        at = Instant.parse("2040-01-02T03:04:05.006Z"),
    )
    echo.echo()

    val newer = postWith("visibility" to "circle", "glow" to mapOf("x" to 1))
    val recipe = mapOf("type" to "recipe", "recipe" to "Soup")
    val found = answering(mapOf("items" to listOf(recipe), "cursor" to null)).discovery.search(query = "soup")
    val runs = listOf(mapOf("km" to 5, "laps" to 2), mapOf("miles" to 3)).map { postWith("type" to "run", "data" to it) }
    val refusing = Hearth { throw HearthException.fromCallable("ABORTED", "No.", mapOf("reason" to "too-new")) }
    return mapOf(
        "sent" to sent,
        "echoed" to echoed.toJson(),
        "views" to answering(3).app.views.count(postId = "p"),
        "newer" to listOf<Any>(newer.visibility.value, newer.visibility in PostVisibility.values, newer.text),
        "variant" to listOf(found.items.single() is SearchResultUnknown, found.items.single().toJson(), found.next()),
        "newReason" to failure { refusing.posts.get(postId = "p") },
        "runs" to (runs + newer).map { it.asRun?.km },
        "runInput" to RunPostDataInput(km = 5.0).toJson(),
        "misfit" to failure { postWith("counts" to mapOf("likes" to "many")) },
        "notFinite" to failure { echo.echo(shape = AppClassEchoResultShapeCircle(Double.NaN)) },
        "attempts" to listOf(
            attemptsAt("ABORTED", "contention"),
            attemptsAt("ABORTED", "contention", signsOut = true),
            attemptsAt("RESOURCE_EXHAUSTED", "rate-limited"),
            attemptsAt("NOT_FOUND", null),
        ),
        "smallKinds" to hearth.LikeKind.values.map { it.value },
    )
}

fun main(arguments: Array<String>) = runBlocking {
    val (authUrl, callableUrl, suffix) = arguments
    val live = mainJob(suffix) { signUp(authUrl, callableUrl) }
    val report = mapOf("live" to live, "scripted" to scripted(live["post"] as Map<*, *>))
    System.out.write(HearthJson.write(report).toByteArray())
    System.out.flush()
}
