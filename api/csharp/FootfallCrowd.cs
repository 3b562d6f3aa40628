// A Unity component that plays a scenario with one prefab for each person.
//
// NOT RUN IN UNITY: it is only compiled against stand-ins for the few Unity types that it names.
// Put it in Assets with Footfall.cs and Native.cs, and the native library in Assets/Plugins.
using System.Collections.Generic;
using Footfall;
using UnityEngine;

public class FootfallCrowd : MonoBehaviour
{
    public TextAsset scenario; // a scenario file, renamed to end in .txt
    public string model = "lifelike";
    public GameObject person;
    public Transform player; // optional: people walk round it

    World world;
    ulong body;
    Vec2 playerBefore;
    // By id: those of the last frame, and those found again in this one.
    Dictionary<ulong, GameObject> figures = new Dictionary<ulong, GameObject>();
    Dictionary<ulong, GameObject> shown = new Dictionary<ulong, GameObject>();
    ulong[] ids = { };
    Vec2[] positions = { }, facings = { };

    // The plane's x and y are Unity's x and z.
    static Vector3 InUnity(Vec2 v) => new Vector3((float)v.X, 0, (float)v.Y);
    static Vec2 OnPlane(Vector3 v) => new Vec2(v.x, v.z);

    void Start()
    {
        using (var loaded = new Model(model))
            world = new World(loaded, scenario: scenario.text);
        if (player != null)
            body = world.AddBody(playerBefore = OnPlane(player.position));
    }

    void Update()
    {
        if (player != null && Time.deltaTime > 0)
        {
            Vec2 now = OnPlane(player.position);
            var velocity = new Vec2((now.X - playerBefore.X) / Time.deltaTime,
                                    (now.Y - playerBefore.Y) / Time.deltaTime);
            bool teleported = InUnity(velocity).magnitude > 50;
            world.MoveBody(body, playerBefore = now, teleported ? default(Vec2) : velocity);
        }
        world.Step(Time.deltaTime);
        if (ids.Length < world.Count)
        {
            ids = new ulong[2 * world.Count];
            positions = new Vec2[ids.Length];
            facings = new Vec2[ids.Length];
        }
        Show(world.ReadIds(ids));
    }

    void Show(int count)
    {
        world.ReadPositions(positions);
        world.ReadFacings(facings);
        for (int row = 0; row < count; row++)
        {
            GameObject figure;
            if (!figures.TryGetValue(ids[row], out figure))
                figure = Instantiate(person, transform);
            figures.Remove(ids[row]);
            shown[ids[row]] = figure;
            figure.transform.SetPositionAndRotation(
                InUnity(positions[row]), Quaternion.LookRotation(InUnity(facings[row])));
        }
        foreach (GameObject left in figures.Values)
            Destroy(left);
        figures.Clear();
        var spare = figures;
        figures = shown;
        shown = spare;
    }

    void OnDestroy() => world?.Dispose();
}
