// Just enough of Unity's names for the component to be compiled. Nothing here runs.
namespace UnityEngine
{
    public struct Vector3
    {
        public float x, y, z;
        public Vector3(float x, float y, float z) { this.x = x; this.y = y; this.z = z; }
        public float magnitude => 0;
    }

    public struct Quaternion
    {
        public static Quaternion LookRotation(Vector3 forward) => new Quaternion();
    }

    public class Transform
    {
        public Vector3 position;
        public void SetPositionAndRotation(Vector3 position, Quaternion rotation) { }
    }

    public class GameObject { public Transform transform; }
    public class TextAsset { public string text; }
    public static class Time { public static float deltaTime; }

    public class MonoBehaviour
    {
        public Transform transform;
        public static GameObject Instantiate(GameObject original, Transform parent) => original;
        public static void Destroy(GameObject target) { }
    }
}
