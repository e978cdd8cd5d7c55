// Quoted in docs/other-platforms.md.
import com.example.hearth.*

suspend fun example(hearth: Hearth, show: (String) -> Unit) {
    val post = hearth.posts.create(text = "Hello #world")
    hearth.likes.set(postId = post.id, kind = LikeKind.LOVE)

    val page = hearth.posts.list(authorId = post.author.id, limit = 10)
    page.all().collect { show(it.text) }

    try {
        hearth.posts.get(postId = "gone")
    } catch (error: HearthException) {
        if (error.reason != HearthReason.POST_NOT_FOUND) throw error
        show("That post is gone.")
    }
}
